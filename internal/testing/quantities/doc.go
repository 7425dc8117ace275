// Package quantities holds the test that compares the volumes of real models with IfcOpenShell's.
package quantities
