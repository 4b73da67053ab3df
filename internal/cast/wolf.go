package cast

// NewCreature returns a wolf.
func NewCreature() Body { return NewBoulder(0.3) }
