// Package lex classifies the bytes and the numbers that several formats share.
package lex

import "strings"

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// IsSpace reports whether c is ASCII white space.
func IsSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// IsWordByte reports whether c is a letter, a digit or an underscore.
func IsWordByte(c byte) bool { return IsLetter(c) || IsDigit(c) || c == '_' }

// IsIdentifier reports whether s is word bytes, of which the first is no digit.
func IsIdentifier(s string) bool { return s != "" && !IsDigit(s[0]) && Span(s, IsWordByte) == len(s) }

// IsNameByte is IsWordByte, but true beyond ASCII too.
func IsNameByte(c byte) bool { return IsWordByte(c) || c >= 0x80 }

// Span returns the length of the longest prefix of s whose bytes satisfy in.
func Span(s string, in func(byte) bool) int {
	i := 0
	for i < len(s) && in(s[i]) {
		i++
	}
	return i
}

// Unsigned returns s without its sign.
func Unsigned(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

// IsDigits reports whether s is one digit or more.
func IsDigits(s string) bool { return s != "" && Span(s, IsDigit) == len(s) }

// IsInt reports whether s is digits with an optional sign.
func IsInt(s string) bool { return IsDigits(Unsigned(s)) }

// IsDecimal reports whether s is digits with an optional sign, point and exponent.
func IsDecimal(s string) bool {
	s = Unsigned(s)
	digits := Span(s, IsDigit)
	s = s[digits:]
	if s != "" && s[0] == '.' {
		n := Span(s[1:], IsDigit)
		digits, s = digits+n, s[1+n:]
	}
	return digits > 0 && (s == "" || s[0]|0x20 == 'e' && IsInt(s[1:]))
}

// IsInf reports whether s spells an infinity.
func IsInf(s string) bool {
	return strings.EqualFold(Unsigned(s), "inf") || strings.EqualFold(Unsigned(s), "infinity")
}

// IsFloat reports whether s is a decimal, an infinity or NaN.
func IsFloat(s string) bool { return IsDecimal(s) || IsInf(s) || strings.EqualFold(s, "nan") }

// Natural returns the number below 10^9 that s spells in the shortest way.
func Natural(s string) (n int, ok bool) {
	if s == "" || len(s) > 9 || s[0] == '0' && len(s) > 1 {
		return 0, false
	}
	for i := range len(s) {
		if !IsDigit(s[i]) {
			return 0, false
		}
		n = n*10 + int(s[i]-'0')
	}
	return n, true
}

// NonFinite respells an infinity or NaN.
func NonFinite(text, inf, nan string) string {
	switch {
	case !IsInf(text):
		return nan
	case text[0] == '-':
		return "-" + Unsigned(inf)
	}
	return inf
}
