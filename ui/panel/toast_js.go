package panel

import "time"

const toastTime = 7 * time.Second

func (p *playground) report(err error) {
	if err != nil {
		p.say(err.Error())
	}
}

// say shows a message for a while.
func (p *playground) say(message string) {
	toast := node{document.Call("querySelector", ".toast")}
	toast.text(message)
	if p.toast != nil {
		p.toast.Stop()
	}
	p.toast = time.AfterFunc(toastTime, func() { toast.text("") })
}
