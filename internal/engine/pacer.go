package engine

// Frame pacing for all the engines of a page, which share one GPU.
//
// The page is paced as if it were one picture. At each refresh of the display either every engine may draw or none
// may, and the frames of one refresh are called a round. So all get the same number of frames, in whatever order the
// browser calls them, and one governor sees the cost of them all.

import "time"

// contentionTime is how long after a request for a frame the page counts as wanting more. It spans a few refreshes
// of the slowest display.
const contentionTime = 250 * time.Millisecond

// Pacer decides at which refreshes the engines of a page draw, and at what quality.
type Pacer struct {
	finished func() int
	governor governor

	// fences holds, for the latest rounds, the count of finished submissions at which each is done. Newest first.
	fences [maxFramesInFlight]int

	refresh     refresh
	refreshes   int // so far
	roundSize   int // the number of frames in the last complete round
	lastRequest time.Time
}

// refresh is the state of the display's latest refresh.
type refresh struct {
	now      float64 // in seconds
	admitted bool    // the GPU has room for a round
	frames   int     // drawn so far
	governed bool    // the governor has been told of the round
}

// NewPacer returns a pacer for a queue. finished counts the submissions that the queue has completed.
func NewPacer(finished func() int) *Pacer {
	return &Pacer{finished: finished, governor: newGovernor(), roundSize: 1}
}

// SharePacer makes the engine take turns with the others that have the same pacer.
func (e *Engine) SharePacer(p *Pacer) {
	e.pacer = p
	e.governor = &p.governor
}

// admit reports whether an engine may draw at the display's time now. lastRefresh is that engine's record of when it
// last asked, and pending is the queue's count of unfinished submissions.
func (p *Pacer) admit(now float64, lastRefresh *int, pending int) bool {
	// A browser coarsens its clock, so a second request from one engine also marks a new refresh.
	if now != p.refresh.now || *lastRefresh == p.refreshes {
		p.endRefresh()
		inFlight := p.roundsInFlight(pending)
		p.governor.onRefresh(inFlight)
		p.refresh = refresh{now: now, admitted: inFlight < maxFramesInFlight}
		p.refreshes++
		p.lastRequest = time.Now()
	}
	*lastRefresh = p.refreshes
	return p.refresh.admitted
}

func (p *Pacer) endRefresh() {
	last := &p.refresh
	if last.admitted && !last.governed {
		p.governor.skipInterval() // nothing that it governs had anything to draw
	}
	if last.frames > 0 {
		p.roundSize = last.frames
	}
}

// roundsInFlight counts the rounds that the GPU has not finished. Each has at least one submission, which rules out
// the fences of a device that has been lost.
func (p *Pacer) roundsInFlight(pending int) (rounds int) {
	finished := p.finished()
	for newerRounds, fence := range p.fences {
		if fence > finished && pending > newerRounds {
			rounds++
		}
	}
	return rounds
}

// onSubmit adds a frame to the present round. pending counts the unfinished submissions, with the frame's own.
func (p *Pacer) onSubmit(pending int) {
	if p.refresh.frames == 0 {
		copy(p.fences[1:], p.fences[:])
	}
	p.refresh.frames++
	p.fences[0] = p.finished() + pending
}

// govern tells the governor of the present round, once.
func (p *Pacer) govern() {
	if !p.refresh.governed {
		p.refresh.governed = true
		p.governor.onDraw(p.refresh.now, p.roundSize)
	}
}

// contended reports whether any engine is asking for frames.
func (p *Pacer) contended() bool { return time.Since(p.lastRequest) < contentionTime }
