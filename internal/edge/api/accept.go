package api

import (
	"mime"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	jsonType   = "application/json"
	textType   = "text/plain"
	eventsType = "text/event-stream"
)

// An acceptList is the header Accept, in the client's order. See RFC 9110, section 12.5.1.
type acceptList []mediaRange

type mediaRange struct {
	name   string  // such as text/plain, text/* or */*
	weight float64 // from 0, which refuses it, to 1
}

// listElement matches up to a comma that is not in quotes.
var listElement = regexp.MustCompile(`(?:[^,"]|"(?:[^"\\]|\\.)*")+`)

// parseAccept passes over what it cannot read, and over all parameters but the weight.
func parseAccept(header string) acceptList {
	var list acceptList
	for _, element := range listElement.FindAllString(header, -1) {
		name, params, _ := mime.ParseMediaType(element) // it gives the name even if a parameter is wrong
		if name == "" {
			continue
		}
		weight, err := strconv.ParseFloat(params["q"], 64)
		if isValid := err == nil && weight >= 0 && weight <= 1; !isValid {
			weight = 1
		}
		list = append(list, mediaRange{name, weight})
	}
	return list
}

// choose returns the media type to answer in: own, which is JSON of some kind, or text, or for a live answer events.
// There is always one, since programs that accept none of them have always got JSON.
func (l acceptList) choose(own string, live bool) string {
	offers := []string{own, textType}
	if live {
		offers = append(offers, eventsType)
	}
	// Among equals the first offer wins. Released programs rely on this order.
	if len(l) > 0 && l[0].name == textType {
		offers = slices.Insert(offers, 0, textType)
	}
	if live && l.index(eventsType) >= 0 {
		offers = slices.Insert(offers, 0, eventsType)
	}
	best, bestRank := own, refused
	for _, offer := range offers {
		if rank := l.rank(offer); rank > bestRank {
			best, bestRank = offer, rank
		}
	}
	return best
}

// The ranks below any weight.
const (
	unlisted = 0.0
	refused  = -1.0
)

// rank returns the weight of the most specific range that covers a media type.
func (l acceptList) rank(mediaType string) float64 {
	covering := []string{mediaType, "text/*", "*/*"}
	if !strings.HasPrefix(mediaType, "text/") {
		covering = []string{mediaType, jsonType, "application/*", "*/*"} // who asks for JSON takes JSON Lines
	}
	for _, name := range covering {
		i := l.index(name)
		if i < 0 {
			continue
		}
		if l[i].weight == 0 {
			return refused
		}
		return l[i].weight
	}
	return unlisted
}

func (l acceptList) index(name string) int {
	return slices.IndexFunc(l, func(r mediaRange) bool { return r.name == name })
}
