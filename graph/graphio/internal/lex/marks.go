package lex

// This file reads numbers with a decimal comma, or with marks between thousands.

import (
	"regexp"
	"strings"
)

var (
	withComma = regexp.MustCompile(`^[+-]?(\d+|[1-9]\d{0,2}([. \x{a0}\x{202f}]\d{3})+)(,\d+([eE][+-]?\d+)?)?$`)
	withPoint = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([, \x{a0}\x{202f}]\d{3})+(\.\d+)?$`)
	fromComma = strings.NewReplacer(",", ".", ".", "", " ", "", "\u00a0", "", "\u202f", "")
	fromPoint = strings.NewReplacer(",", "", " ", "", "\u00a0", "", "\u202f", "")
)

// WithMark reads s as a number whose decimal mark is the given one, and whose
// thousands may be marked. It returns it with a decimal point and no other mark.
func WithMark(s string, mark rune) (string, bool) {
	whole, fraction, _ := strings.Cut(s, ",")
	switch {
	case mark == ',' && IsInt(whole) && IsDigits(fraction):
		return whole + "." + fraction, true
	case IsInt(s):
		return s, true
	case len(s) > 1024:
	case mark == ',' && withComma.MatchString(s):
		return fromComma.Replace(s), true
	case mark == '.' && withPoint.MatchString(s):
		return fromPoint.Replace(s), true
	}
	return s, mark == '.' && IsDecimal(s)
}

// DecimalComma is WithMark for a number that has a comma, such as 1.234,5.
func DecimalComma(s string) (string, bool) {
	if !strings.Contains(s, ",") {
		return s, false
	}
	return WithMark(s, ',')
}

// MayBeThousands reports whether s is like 1.500 or 1,500, whose mark is either
// decimal or stands between thousands.
func MayBeThousands(s string) bool {
	s = Unsigned(s)
	n := len(s) - 4
	return 1 <= n && n <= 3 && s[0] != '0' && IsDigits(s[:n]) && (s[n] == '.' || s[n] == ',') && IsDigits(s[n+1:])
}
