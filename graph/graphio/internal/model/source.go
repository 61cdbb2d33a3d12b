package model

// This file turns bytes into text, in one place for all formats: it undoes
// gzip, decodes to UTF-8, and makes every line end a line feed.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A Source is one input being read.
type Source struct {
	Options
	In       *bufio.Reader
	raw      counter // the input as it is stored
	spent    int64   // counted against MaxExpansion
	unicode  bool    // in is known to yield UTF-8
	recoding bool    // in is a decoder, which writes U+FFFD for what is malformed
}

// A counter counts the bytes read. Its first error is final, so that looking
// ahead cannot swallow one.
type counter struct {
	r   io.Reader
	n   int64
	err error
}

func (c *counter) Read(p []byte) (n int, err error) {
	if c.err == nil {
		n, c.err = c.r.Read(p)
		c.n += int64(n)
	}
	return n, c.err
}

// An inflater decompresses as far as MaxExpansion allows.
type inflater struct {
	src *Source
	out counter
}

func (z *inflater) Read(p []byte) (int, error) {
	if z.out.n > z.src.yield(FreeText, z.src.raw.n) {
		return 0, pastLimit("MaxExpansion", "%d bytes of gzip expand to %d or more", z.src.raw.n, z.out.n)
	}
	n, err := z.out.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("decompressing: %w", err)
	}
	return n, err
}

func NewSource(r io.Reader, o Options) (*Source, error) {
	o, err := o.withDefaults()
	if err != nil {
		return nil, err
	}
	s := &Source{Options: o, raw: counter{r: r}}
	s.In = bufio.NewReader(&s.raw)
	if s.startsWith("\x1f\x8b") {
		z, err := gzip.NewReader(s.In)
		if err != nil {
			return nil, fmt.Errorf("decompressing: %w", err)
		}
		s.In = bufio.NewReader(&inflater{s, counter{r: z}})
	}
	for _, c := range containers {
		if s.startsWith(c.magic) {
			return nil, fmt.Errorf("this is %s, which is not read; unpack it, or save it as text", c.name)
		}
	}
	enc, err := s.markedEncoding()
	if err != nil {
		return nil, err
	}
	if enc != nil {
		s.In = bufio.NewReader(enc.NewDecoder().Reader(s.In))
		s.unicode, s.recoding = true, true
	}
	for s.startsWith(ByteOrderMark) {
		_, _ = s.In.Discard(len(ByteOrderMark)) // cannot fail: they are in the buffer
		s.unicode = true
	}
	return s, nil
}

const ByteOrderMark = "\ufeff"

var containers = []struct{ magic, name string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet"},
	{"\xd0\xcf\x11\xe0", "an old Office document"},
	{"BZh91AY&SY", "bzip2"},
	{"\xfd7zXZ\x00", "xz"},
	{"\x28\xb5\x2f\xfd", "zstd"},
	{"\x1f\x8b", "gzip inside gzip"},
}

// startsWith waits for no more input than it needs, as that may be a pipe.
func (s *Source) startsWith(prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		// An error comes again with the next read.
		if head, _ := s.In.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// markedEncoding returns the encoding that the first bytes or the options
// give, or nil if there is nothing to decode yet.
func (s *Source) markedEncoding() (encoding.Encoding, error) {
	var named encoding.Encoding
	if s.Encoding != "" {
		var err error
		if named, err = htmlindex.Get(s.Encoding); err != nil {
			return nil, fmt.Errorf("unknown Encoding %s in Options", Show(s.Encoding))
		}
	}
	head, _ := s.In.Peek(2)
	zeroAt := -1 // UTF-16 without a mark shows in its first character
	if len(head) == 2 && (head[0] == 0) != (head[1] == 0) && named == nil {
		zeroAt = bytes.IndexByte(head, 0)
	}
	switch {
	case s.startsWith(ByteOrderMark):
		return nil, nil
	case s.startsWith("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case s.startsWith("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case s.startsWith("\xff\xfe"), zeroAt == 1:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case s.startsWith("\xfe\xff"), zeroAt == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case named == unicode.UTF8:
		s.unicode = true
		return nil, nil
	}
	return named, nil
}

func (s *Source) tooLong(what string) error {
	return pastLimit("MaxBytes", "%s is longer than %d bytes", what, s.MaxBytes)
}

// Line appends the next line, without its end, to buf[:0]. It returns io.EOF
// only if there is no line.
func (s *Source) Line(buf []byte, afterCR *bool) ([]byte, error) {
	for buf = buf[:0]; ; {
		c, err := s.In.ReadByte()
		wasCR := *afterCR
		*afterCR = c == '\r'
		switch {
		case err != nil:
			if errors.Is(err, io.EOF) && len(buf) > 0 {
				err = nil
			}
			return buf, err
		case c == '\n' && wasCR:
		case c == '\n', c == '\r':
			return buf, nil
		case len(buf) == s.MaxBytes:
			return nil, s.tooLong("the line")
		default:
			buf = append(buf, c)
		}
	}
}

// Text returns all of the input.
func (s *Source) Text() (string, error) {
	var chunks []string
	var chunk []byte
	for total := 0; ; {
		if size := min(max(total, 4<<10), 1<<20); size > len(chunk) {
			chunk = make([]byte, size)
		}
		n, err := s.In.Read(chunk)
		if n > s.MaxBytes-total {
			return "", s.tooLong("the text")
		}
		chunks, total = append(chunks, string(chunk[:n])), total+n
		if at := bytes.IndexByte(chunk[:n], 0); at >= 0 {
			return "", binaryError(strings.Join(chunks, ""), total-n+at)
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
	}
	text := strings.Join(chunks, "")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return s.decode(text)
}

func binaryError(text string, nul int) error {
	if len(text) > 257 && strings.HasPrefix(text[257:], "ustar") {
		return errors.New("this is a tar archive, which is not read; unpack it")
	}
	return ErrorAt(LineOf(text, nul), "a NUL byte: this is not text")
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

var dotCharsetAttr = regexp.MustCompile(`^charset"?\s*=\s*"?(?i:(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)|(big-?5))\b`)

// dotCharset returns the encoding that DOT's attribute charset gives, or nil.
// Graphviz knows two besides UTF-8.
func dotCharset(text string) encoding.Encoding {
	for ; ; text = text[1:] {
		at := strings.Index(text, "charset")
		if at < 0 {
			return nil
		}
		text = text[at:]
		if m := dotCharsetAttr.FindStringSubmatch(text[:min(len(text), 64)]); m != nil && m[1] != "" {
			return charmap.Windows1252
		} else if m != nil {
			return traditionalchinese.Big5
		}
	}
}

// decode returns text as UTF-8.
func (s *Source) decode(text string) (string, error) {
	const advice = "set Options.Encoding, or save the file as UTF-8"
	recoded := s.recoding
	if m := xmlEncoding.FindStringSubmatch(text[:min(len(text), 1024)]); m != nil && !s.unicode {
		// A declared UTF-16 would have shown in the first bytes.
		if name := strings.ToLower(m[1]); !strings.HasPrefix(name, "utf") && !strings.HasSuffix(name, "ascii") {
			enc, err := htmlindex.Get(name)
			if err == nil {
				text, err = enc.NewDecoder().String(text)
			}
			if err != nil {
				return "", ErrorAt(1, "unknown encoding %s; %s", Show(m[1]), advice)
			}
			recoded = true
		}
	}
	if recoded {
		if at := strings.Index(text, "\ufffd"); at >= 0 {
			return "", ErrorAt(LineOf(text, at), "bytes that are no character in the file's encoding; %s", advice)
		}
		return text, nil
	}
	if utf8.ValidString(text) {
		return text, nil
	}
	if enc := dotCharset(text); enc != nil && !s.unicode {
		return enc.NewDecoder().String(text)
	}

	// Western text has its accented letters one or two at a time. Longer runs
	// are another script, whose code page cannot be told from the bytes.
	firstBad, someUTF8, run := -1, s.unicode, 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case size > 1:
			someUTF8 = true
		case r < utf8.RuneSelf:
			run = 0
		default:
			if firstBad < 0 {
				firstBad = i
			}
			if run++; run > 3 || charmap.Windows1252.DecodeByte(text[i]) == utf8.RuneError {
				return "", ErrorAt(LineOf(text, i), "the text is neither UTF-8 nor Latin-1; %s", advice)
			}
		}
		i += size
	}
	if someUTF8 {
		return "", ErrorAt(LineOf(text, firstBad), "byte %#x is not UTF-8, though other parts of the file are; %s", text[firstBad], advice)
	}
	return charmap.Windows1252.NewDecoder().String(text)
}
