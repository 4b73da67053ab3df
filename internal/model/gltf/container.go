package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// unpack returns a file's JSON and, for a GLB that has one, its binary chunk.
func unpack(data []byte) (text, bin []byte, err error) {
	const header, chunkHeader = 12, 8
	if !bytes.HasPrefix(data, []byte("glTF")) {
		if text = bytes.TrimLeft(data, "\ufeff \t\r\n"); !bytes.HasPrefix(text, []byte("{")) {
			return nil, nil, errors.New("not a glTF or GLB file")
		}
		return text, nil, nil
	}
	if len(data) < header {
		return nil, nil, errors.New("truncated within its header")
	}
	version, length := binary.LittleEndian.Uint32(data[4:]), int(binary.LittleEndian.Uint32(data[8:]))
	if version != 2 {
		return nil, nil, fmt.Errorf("the GLB version is %d, not 2", version)
	}
	if length > len(data) {
		return nil, nil, fmt.Errorf("truncated: it has %d of its %d bytes", len(data), length)
	}
	for at := header; at+chunkHeader <= length; {
		size, kind := int(binary.LittleEndian.Uint32(data[at:])), string(data[at+4:at+8])
		if at += chunkHeader; size > length-at {
			return nil, nil, fmt.Errorf("truncated: a chunk has %d of its %d bytes", length-at, size)
		}
		switch {
		case kind == "JSON" && text == nil:
			text = data[at : at+size]
		case kind == "BIN\x00" && bin == nil:
			bin = data[at : at+size]
		}
		at += size
	}
	if text == nil {
		return nil, nil, errors.New("no JSON chunk")
	}
	return text, bin, nil
}

// resolve returns the bytes that a URI names.
func resolve(uri string) ([]byte, error) {
	if !strings.HasPrefix(uri, "data:") {
		return nil, fmt.Errorf("%q is a separate file: export a GLB with everything embedded", uri)
	}
	_, encoded, ok := strings.Cut(uri, ";base64,")
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
	if !ok || err != nil {
		return nil, errors.New("its data URI is not base64")
	}
	return data, nil
}

func (r *reader) buffer(i natural) ([]byte, error) {
	b, err := element(r.doc.Buffers, i, "buffer")
	if err != nil {
		return nil, err
	}
	if r.buffers[i] == nil {
		var data []byte
		if b.URI != "" {
			if data, err = resolve(b.URI); err != nil {
				return nil, fmt.Errorf("buffer %d: %w", i, err)
			}
		} else if i == 0 {
			data = r.bin
		}
		if len(data) < int(b.ByteLength) {
			return nil, fmt.Errorf("buffer %d is truncated: it has %d of its %d bytes", i, len(data), b.ByteLength)
		}
		r.buffers[i] = data[:b.ByteLength]
	}
	return r.buffers[i], nil
}

// view returns the bytes of a buffer view, and its stride, which is 0 if they are tightly packed.
func (r *reader) view(i natural) (data []byte, stride int, err error) {
	v, err := element(r.doc.BufferViews, i, "buffer view")
	if err != nil {
		return nil, 0, err
	}
	if data, err = r.buffer(v.Buffer); err != nil {
		return nil, 0, err
	}
	end := int(v.ByteOffset + v.ByteLength)
	if end > len(data) {
		return nil, 0, fmt.Errorf("buffer view %d ends at byte %d of a buffer of %d", i, end, len(data))
	}
	return data[v.ByteOffset:end], int(v.ByteStride), nil
}
