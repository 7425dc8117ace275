package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const checkout = "../../.."

// A manualPage is the README or a page of docs.
type manualPage struct {
	path     string
	sections []manualSection
}

// A manualSection is what stands between one heading and the next.
type manualSection struct {
	anchor string
	prose  []string
	blocks []codeBlock
}

type codeBlock struct {
	line           int
	language, text string
}

var (
	headingLine = regexp.MustCompile(`^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
	inlineCode  = regexp.MustCompile("`[^`]*`")
	linkTarget  = regexp.MustCompile(`\]\(([^)\s]+)\)`)
)

func readManual(t *testing.T) (pages []manualPage) {
	paths, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	if err != nil || len(paths) == 0 {
		t.Fatal("found no docs:", err)
	}
	for _, path := range append(paths, filepath.Join(checkout, "README.md")) {
		pages = append(pages, readManualPage(t, path))
	}
	return pages
}

func readManualPage(t *testing.T, path string) manualPage {
	sections, open := []manualSection{{}}, (*codeBlock)(nil)
	for i, line := range strings.Split(string(mustRead(t, path)), "\n") {
		section := &sections[len(sections)-1]
		language, fence := strings.CutPrefix(line, "```")
		switch title := headingLine.FindStringSubmatch(line); {
		case fence && open == nil:
			open = &codeBlock{line: i + 1, language: language}
		case fence:
			section.blocks, open = append(section.blocks, *open), nil
		case open != nil:
			open.text += line + "\n"
		case title != nil:
			anchor := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-")
			sections = append(sections, manualSection{anchor: anchor})
		default:
			section.prose = append(section.prose, line)
		}
	}
	if open != nil {
		t.Fatalf("%s:%d: the block is never closed", path, open.line)
	}
	return manualPage{path, sections}
}

func (p manualPage) has(anchor string) bool {
	return slices.ContainsFunc(p.sections, func(s manualSection) bool { return s.anchor == anchor })
}

// links returns those that stay within the checkout.
func (p manualPage) links() (targets []string) {
	for _, section := range p.sections {
		for _, line := range section.prose {
			for _, link := range linkTarget.FindAllStringSubmatch(inlineCode.ReplaceAllString(line, ""), -1) {
				if !strings.Contains(link[1], "://") {
					targets = append(targets, link[1])
				}
			}
		}
	}
	return targets
}

func TestTheManualsLinksResolve(t *testing.T) {
	for _, page := range readManual(t) {
		for _, target := range page.links() {
			file, anchor, _ := strings.Cut(target, "#")
			path := page.path
			if file != "" {
				path = filepath.Join(filepath.Dir(page.path), file)
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s links to %s: %v", page.path, target, err)
			} else if anchor != "" && !readManualPage(t, path).has(anchor) {
				t.Errorf("%s links to %s, which has no such heading", page.path, target)
			}
		}
	}
}

func TestTheReadmeListsTheManual(t *testing.T) {
	pages := readManual(t)
	docs, readme := pages[:len(pages)-1], pages[len(pages)-1]
	for _, page := range docs {
		if name := "docs/" + filepath.Base(page.path); !slices.Contains(readme.links(), name) {
			t.Errorf("the README does not link to %s", name)
		}
	}
}
