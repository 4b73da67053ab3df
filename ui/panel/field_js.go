package panel

// field makes the control of the setting at a dotted path.
func (p *playground) field(path string) node { return h("div", "row", path) }
