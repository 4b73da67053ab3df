package e2e

// How the page shares the GPU and waits for it, in the harsh adapter's simulated time.

import (
	"os"
	"strings"
	"testing"
)

// pacingHelpers is the start of each script here.
const pacingHelpers = `
	const log = [];
	const want = (holds, ...facts) => log.push((holds ? "" : "WRONG: ") + facts.join(" "));
	const added = [];
	const add = async (scene, width, height) => {
		const e = document.createElement("firn-scene");
		e.style.cssText = "position: fixed; left: 0; top: 0; min-height: 0";
		Object.assign(e.style, { width: width + "px", height: height + "px" });
		e.toggleAttribute("paused", true);
		e.setAttribute("src", "data:application/json," + JSON.stringify(scene));
		added.push(document.body.appendChild(e));
		await e.ready;
		return e;
	};
	const realTime = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
	const canvasOf = (e) => e.shadowRoot.querySelector("canvas");
	const frames = new Map();
	const { getCurrentTexture } = GPUCanvasContext.prototype;
	GPUCanvasContext.prototype.getCurrentTexture = function () {
		frames.set(this.canvas, (frames.get(this.canvas) ?? 0) + 1);
		return getCurrentTexture.call(this);
	};
	const play = async (elements, during) => {
		frames.clear();
		for (const e of elements) e.paused = false;
		await during();
		for (const e of elements) e.paused = true;
		return elements.map((e) => frames.get(canvasOf(e)) ?? 0);
	};
	const drain = async () => {
		await harsh.sleep(50);
		await el.step(0);
	};
	const light = {
		preset: "blank", view: "plain", quality: "low", tessellation: { maxTriangles: 1000 }, weather: { snowfall: 1 },
	};`

// wantPacing runs a script in which want(holds, ...facts) reports each measurement.
func wantPacing(t *testing.T, scene, script string) {
	t.Helper()
	var log []string
	loadHarshUnrun(t, scene).eval(&log, pacingHelpers+`
		try {`+script+`} finally {
			GPUCanvasContext.prototype.getCurrentTexture = getCurrentTexture;
			for (const e of added) e.remove();
		}
		return log;`)
	for _, line := range log {
		t.Log(line)
		if strings.HasPrefix(line, "WRONG") {
			t.Fail()
		}
	}
}

const cheapestScene = `{"preset": "patch"}`

func TestPlayingElementsShareTheFrames(t *testing.T) {
	wantPacing(t, cheapestScene, `
		harsh.reset({ execute: false });
		for (let i = 0; i < 12; i++) await add(light, 32 + 8 * i, 32);
		await realTime();
		await harsh.simulate(async () => {
			harsh.submits.length = 0;
			await added[0].step();
			const frameWork = harsh.submits.reduce((sum, { work }) => sum + work, 0);
			for (const count of [2, 5, 12]) {
				for (const frameMs of [0.2, 20]) {
					harsh.workPerMs = frameWork / frameMs;
					const elements = added.slice(0, count);
					const before = elements.map((e) => e.scene.time ?? 0);
					const drawn = await play(elements, () => harsh.sleep(frameMs < 1 ? 500 : 3000));
					const played = Math.min(...elements.map((e, i) => e.scene.time - before[i]));
					const fair = Math.min(...drawn) > 3 && Math.max(...drawn) - Math.min(...drawn) <= 1;
					const keptTime = played > (frameMs < 1 ? 0.45 : 2.3);
					want(fair && keptTime, count, "elements at", frameMs, "ms drew", drawn, "and played", played, "s");
					await drain();
				}
			}
		});`)
}

func TestLateNoticesChangeLittle(t *testing.T) {
	wantPacing(t, cheapestScene, `
		harsh.reset({ execute: false });
		let empty = 0;
		const { submit } = GPUQueue.prototype;
		GPUQueue.prototype.submit = function (buffers) {
			if (!buffers.length) empty++;
			submit.call(this, buffers);
		};
		const e = await add({ ...light, actors: [{ model: "walker" }] }, 64, 36);
		await harsh.simulate(async () => {
			harsh.submits.length = 0;
			await e.step();
			harsh.workPerMs = harsh.submits.reduce((sum, { work }) => sum + work, 0) / 10;
			const waits = {
				step: () => e.step(),
				steps: () => e.step(20),
				readBack: () => e.heightAt(0, 0),
			};
			for (const [name, wait] of Object.entries(waits)) {
				const times = [];
				for (harsh.noticeInterval of [0, 100]) {
					const start = performance.now();
					await wait();
					times.push(performance.now() - start);
				}
				want(times[1] <= 1.2 * times[0] + 4, name, "prompt and late:", times);
			}
			await harsh.sleep(200);
			empty = 0;
			await harsh.sleep(500);
			want(empty === 0, empty, "empty submits with nothing pending");
		}).finally(() => (GPUQueue.prototype.submit = submit));`)
}

func TestAutoSettlesAlikeWithLateNotices(t *testing.T) {
	wantPacing(t, cheapestScene, `
		harsh.reset({ execute: false });
		const e = await add({ preset: "blank", quality: "auto", weather: light.weather }, 64, 36);
		await realTime();

		// The adapter's measure of work hardly depends on so small a canvas, so here a frame's time goes by the
		// pixels that it shades. The depth buffer has those.
		const { count } = harsh;
		const { createTexture } = GPUDevice.prototype;
		let shadedWidth = 64;
		let fullSizeMs = 0;
		GPUDevice.prototype.createTexture = function (descriptor) {
			if (descriptor.label === "gDepth") shadedWidth = descriptor.size[0];
			return createTexture.call(this, descriptor);
		};
		harsh.count = (buffers) => {
			const counts = count(buffers);
			return { ...counts, work: counts.passes ? fullSizeMs * (shadedWidth / 64) ** 2 : 0 };
		};
		harsh.workPerMs = 1;

		// The GPU slows from each case to the next, so that no run waits for a step up.
		await harsh.simulate(() => play([e], async () => {
			for (const ms of [6, 16, 60]) {
				fullSizeMs = ms;
				harsh.reset({ execute: false, workPerMs: 1 });
				await harsh.sleep(2500);
				const settled = shadedWidth;
				const widths = [];
				for (harsh.noticeInterval of [0, 100]) {
					for (harsh.refreshRate of [30, 60, 144, 240]) {
						let narrowest = Infinity;
						for (let i = 0; i < 6; i++) {
							await harsh.sleep(200);
							narrowest = Math.min(narrowest, shadedWidth);
						}
						widths.push(narrowest);
					}
				}
				want(widths.every((w) => w === settled) && (settled < 64) === (ms > 22), ms, "ms:", settled, "then", widths);
			}

			// Late notices alone must also take it all the way up, and down again to the same width.
			const slowest = shadedWidth;
			harsh.reset({ execute: false, workPerMs: 1, noticeInterval: 100, refreshRate: 144 });
			for (const [ms, seconds, width] of [[6, 40, 64], [60, 3, slowest]]) {
				fullSizeMs = ms;
				for (let i = 0; i < seconds && shadedWidth !== width; i++) await harsh.sleep(1000);
				await harsh.sleep(1500);
				want(shadedWidth === width, ms, "ms with late notices from the start:", shadedWidth);
			}
		})).finally(() => {
			harsh.count = count;
			GPUDevice.prototype.createTexture = createTexture;
		});`)
}

func TestTimestampsRunOnlyOnRequest(t *testing.T) {
	const scene = `{"preset": "blank", "quality": "medium", "time": 0.5, "actors": [{"model": "walker"}]}`
	wantPacing(t, cheapestScene, `
		const sets = new Set();
		const { createQuerySet } = GPUDevice.prototype;
		GPUDevice.prototype.createQuerySet = function (descriptor) {
			const set = createQuerySet.call(this, descriptor);
			sets.add(set);
			set.destroy = () => sets.delete(set);
			return set;
		};
		const asked = await add(`+scene+`, 96, 54);
		const twin = await add(`+scene+`, 96, 54);
		const picture = async (e) => harness.base64(await e.capture());
		const alike = async () => await picture(asked) === await picture(twin);
		await Promise.all([asked.step(2), twin.step(2)]);
		want(sets.size === 0 && await alike(), sets.size, "query sets before stats()");

		const { passes, gpuMs } = await asked.stats();
		want(sets.size === 1 && passes["g-buffer"] > 0 && gpuMs > passes["g-buffer"], "the first call timed", gpuMs, "ms");
		want(await alike(), "the picture is compared after stats()");
		await Promise.all([asked.step(), twin.step()]);
		want(await alike(), "the next picture is compared");

		asked.style.display = "none";
		for (let i = 0; i < 50 && sets.size; i++) await harsh.sleep(100);
		want(sets.size === 0, sets.size, "query sets while asleep");
		GPUDevice.prototype.createQuerySet = createQuerySet;`)
}

func TestAMillionTrianglesOpenInSmallSubmits(t *testing.T) {
	source, err := os.ReadFile("../bench/walker.js")
	check(t, err)
	_, generator, _ := strings.Cut(string(source), `"./firn.js";`)
	generator, _, _ = strings.Cut(generator, "/** Shows snowfield")
	wantPacing(t, `{"preset": "blank", "view": "plain", "quality": "low"}`, generator+`
		await el.open([glb()], { position: [0, 0], size: 1.8 });
		const others = [await add(light, 32, 32), await add(light, 48, 32)];
		await realTime();

		// Only small submits are run. A new device must pass the self-test, which is one of them.
		const { count } = harsh;
		harsh.count = (buffers) => {
			const counts = count(buffers);
			harsh.execute = harsh.workLimit < Infinity && counts.work < 1e6;
			return counts;
		};
		const replay = async (settings, playing = []) => {
			harsh.reset({ execute: false, workPerMs: 1e6, ...settings });
			let drawn;
			harsh.submits.length = 0;
			await harsh.simulate(() => el.seek(0));
			const ms = await harsh.simulate(async () => {
				drawn = await play(playing, () => el.load({ ...el.scene, time: 10 })); // as a link does
				await el.heightAt(0, 0);
			});
			const afterLosses = harsh.submits.slice(harsh.submits.findLastIndex(({ lost }) => lost) + 1);
			const most = Math.max(...afterLosses.map(({ work }) => work));
			return { ms, drawn, most, losses: harsh.submits.filter(({ lost }) => lost).length };
		};
		try {
			const prompt = await replay({});
			want(prompt.most <= 2 ** 25, "alone:", JSON.stringify(prompt));
			const late = await replay({ noticeInterval: 100 });
			want(late.ms < 1.2 * prompt.ms, "with late notices:", JSON.stringify(late));
			const shared = await replay({}, others);
			want(Math.min(...shared.drawn) > 30 * shared.ms / 1000, "beside two that play:", JSON.stringify(shared));
			for (const e of others) e.remove();
			await harsh.sleep(500); // until then, batches are kept small for their sake
			const workLimit = prompt.most / 2;
			const weak = await replay({ workLimit });
			want(weak.losses > 0 && weak.most <= workLimit && el.scene.time === 10, "at half:", JSON.stringify(weak));
		} finally {
			harsh.count = count;
		}`)
}
