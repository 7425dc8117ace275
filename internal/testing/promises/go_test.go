package promises

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestGoAPI(t *testing.T) {
	var public []string
	for _, p := range listPackages(t, "./...") {
		if p.public() {
			public = append(public, p.ImportPath)
		}
	}
	exports := map[string]string{}
	for _, p := range listPackages(t, append([]string{"-export"}, public...)...) {
		exports[p.ImportPath] = p.Export
	}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var lines []string
	for _, path := range public {
		p, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, goPromises(p)...)
	}
	for _, line := range lines {
		if strings.Contains(line, "internal/") {
			t.Errorf("this needs a type that others cannot import: %s", line)
		}
	}
	keep(t, "go.txt", lines)
}

// An apiLister lists what others can use of one package.
type apiLister struct {
	pkg   *types.Package
	lines []string
}

func goPromises(p *types.Package) []string {
	l := &apiLister{pkg: p}
	for _, name := range p.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := p.Scope().Lookup(name).(type) {
		case *types.Const:
			// A plain number is a limit or a version, which may grow. Any other value may be stored or sent.
			if _, plain := object.Type().(*types.Basic); plain && object.Val().Kind() != constant.String {
				l.add("%s const %s", name, l.text(object.Type()))
			} else {
				l.add("%s const %s = %s", name, l.text(object.Type()), object.Val().ExactString())
			}
		case *types.Var:
			l.add("%s var %s", name, l.text(object.Type()))
		case *types.Func:
			l.add("%s func%s%s", name, l.typeParameters(object.Signature().TypeParams()), l.signature(object.Signature()))
		case *types.TypeName:
			l.addType(name, object.Type())
		}
	}
	return l.lines
}

func shortPath(p *types.Package) string {
	if p.Path() == module {
		return p.Name()
	}
	return strings.TrimPrefix(p.Path(), module+"/")
}

func (l *apiLister) add(format string, args ...any) {
	l.lines = append(l.lines, shortPath(l.pkg)+"."+fmt.Sprintf(format, args...))
}

func (l *apiLister) addType(name string, t types.Type) {
	named, ok := t.(*types.Named)
	if !ok {
		l.add("%s type = %s", name, l.text(types.Unalias(t)))
		return
	}
	heading := name + " type" + l.typeParameters(named.TypeParams())
	switch underlying := named.Underlying().(type) {
	case *types.Interface: // on one line, since one more method breaks those who implement it
		var methods []string
		for method := range underlying.Methods() {
			methods = append(methods, method.Name()+l.signature(method.Signature()))
		}
		l.add("%s interface{%s}", heading, strings.Join(methods, "; "))
		return
	case *types.Struct:
		l.add("%s struct", heading)
		l.addFields(name, underlying)
	default:
		l.add("%s %s", heading, l.text(underlying))
	}
	byValue := types.NewMethodSet(named)
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		// What an exported field brings with it is promised by that field's type.
		if s, ok := named.Underlying().(*types.Struct); !method.Obj().Exported() || ok && len(method.Index()) > 1 && s.Field(method.Index()[0]).Exported() {
			continue
		}
		kind := "method"
		if byValue.Lookup(l.pkg, method.Obj().Name()) == nil {
			kind = "pointer method"
		}
		l.add("%s.%s %s%s", name, method.Obj().Name(), kind, l.signature(method.Type().(*types.Signature)))
	}
}

func (l *apiLister) addFields(name string, s *types.Struct) {
	for i := range s.NumFields() {
		field := s.Field(i)
		if !field.Exported() {
			t := field.Type()
			if pointer, ok := t.(*types.Pointer); ok {
				t = pointer.Elem()
			}
			if inner, ok := t.Underlying().(*types.Struct); ok && field.Embedded() {
				l.addFields(name, inner)
			}
			continue
		}
		text := "field " + l.text(field.Type())
		if field.Embedded() {
			text = "embedded " + text
		}
		for _, key := range []string{"json", "msgpack"} {
			if tag, ok := reflect.StructTag(s.Tag(i)).Lookup(key); ok {
				text += " " + key + ":" + tag
			}
		}
		l.add("%s.%s %s", name, field.Name(), text)
	}
}

func (l *apiLister) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	var texts []string
	for parameter := range list.TypeParams() {
		texts = append(texts, parameter.Obj().Name()+" "+l.text(parameter.Constraint()))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

// signature leaves out the names of parameters, which are no part of the promise.
func (l *apiLister) signature(s *types.Signature) string {
	tuple := func(vars *types.Tuple, variadic bool) string {
		var texts []string
		for v := range vars.Variables() {
			texts = append(texts, l.text(v.Type()))
		}
		if last := len(texts) - 1; variadic {
			texts[last] = "..." + strings.TrimPrefix(texts[last], "[]")
		}
		return "(" + strings.Join(texts, ", ") + ")"
	}
	if s.Results().Len() == 0 {
		return tuple(s.Params(), s.Variadic())
	}
	return tuple(s.Params(), s.Variadic()) + " " + tuple(s.Results(), false)
}

func (l *apiLister) text(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		return "func" + l.signature(s)
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p == l.pkg {
			return ""
		}
		return shortPath(p)
	})
}

func TestWhatBreaksTheGoAPI(t *testing.T) {
	const source = "package p\n" +
		"type Unit uint8; const Design Unit = 2\n" +
		"type base struct{ ID string }\n" +
		"type Act struct{ base; Seq uint64 `json:\"seq\"` }\n" +
		"func (Act) Valid() bool { return true }\n" +
		"type Log interface{ Len() int }\n" +
		"func Open(names ...string) {}\n"
	tryChanges(t, source, func(source string) []string {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "p.go", source, 0)
		if err != nil {
			t.Fatal(err)
		}
		p, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		return goPromises(p)
	}, []change{
		{"Open", "open", true},
		{"...string", "[]string", true},
		{"= 2", "= 3", true},
		{"uint64", "int", true},
		{`"seq"`, `"number"`, true},
		{"ID", "Key", true},
		{"base;", "*base; Why string;", false},
		{"(Act)", "(*Act)", true},
		{"Len() int", "Len() int; Close()", true},
		{"base;", "base; Why string;", false},
		{"func Open", "func Close() {}; func Open", false},
	})
}
