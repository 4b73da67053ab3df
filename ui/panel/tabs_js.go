package panel

// tabs are the pages of the drawer, in order.
//
// The inspector plugs in as {"Inspector", "inspector", newInspector}, with its styles in
// web/inspector.css. Classes ready to use: group (a section, with an h3 or a summary), row (a label
// and a control), value, note, button, chips (buttons with aria-pressed). p.field("view") makes the
// control of any setting, as "tessellation.fixed" does its sliders, and keeps it up to date.
var tabs = []tab{{"Settings", "settings", newSettings}}
