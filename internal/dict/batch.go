package dict

// AppendContains appends, for each word, what Contains says of it.
func (im *Image) AppendContains(dst []bool, words []string) []bool {
	for _, word := range words {
		dst = append(dst, im.Contains(word))
	}
	return dst
}
