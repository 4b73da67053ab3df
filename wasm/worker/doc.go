// Command worker is the module that does heavy work off the main thread. web/jobs.js starts it on demand.
package main
