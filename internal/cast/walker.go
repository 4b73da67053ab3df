package cast

// NewWalker returns a hooded traveller.
func NewWalker() Body { return NewBoulder(0.4) }
