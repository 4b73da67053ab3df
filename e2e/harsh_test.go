package e2e

// The harsh adapter of testdata/harsh, and tests that each of its settings does what it says.

import (
	"embed"
	"math"
	"slices"
	"testing"
)

//go:embed testdata/harsh/*.js
var harshFiles embed.FS

// harshScripts returns the layer's parts, each after those that it builds on.
func harshScripts(t *testing.T) (scripts []string) {
	t.Helper()
	for _, name := range []string{"settings", "order", "targets", "depth", "work", "clock", "queue"} {
		text, err := harshFiles.ReadFile("testdata/harsh/" + name + ".js")
		check(t, err)
		scripts = append(scripts, string(text))
	}
	return scripts
}

// loadHarsh shows a scene in a shared page that has the harsh adapter, with all of its settings off.
func loadHarsh(t *testing.T, scene string) element {
	t.Helper()
	return loadHarshIn(t, "/embed.html?harsh", scene)
}

// loadHarshUnrun is loadHarsh for a test that turns `execute` off. That drops uploads too, so the page's buffers are
// left unfit for any test that draws.
func loadHarshUnrun(t *testing.T, scene string) element {
	t.Helper()
	return loadHarshIn(t, "/embed.html?harsh&unrun", scene)
}

func loadHarshIn(t *testing.T, path, scene string) element {
	t.Helper()
	el := loadIn(t, path, scene, harshScripts(t)...)
	t.Cleanup(func() {
		if !t.Failed() { // or the page is closed
			el.eval(nil, `harsh.reset(); harsh.submits.length = 0; el.paused = true`)
		}
	})
	return el
}

// harden sets the harsh adapter's settings. Those left out are turned off.
func (el element) harden(settings object) {
	el.t.Helper()
	el.eval(nil, `harsh.reset(args[0])`, settings)
}

// withOwnDevice runs a script under the harsh adapter, with a `device` that is not Firn's.
func withOwnDevice(t *testing.T, settings object, result any, body string) {
	t.Helper()
	el := loadHarsh(t, `{"preset": "patch"}`)
	el.harden(settings)
	el.eval(result, `
		const device = await (await navigator.gpu.requestAdapter()).requestDevice();
		const submit = (record) => {
			const encoder = device.createCommandEncoder();
			record(encoder);
			device.queue.submit([encoder.finish()]);
		};
		const target = (side, format) =>
			device.createTexture({ size: [side, side], format, usage: GPUTextureUsage.RENDER_ATTACHMENT }).createView();
		const clear = (side) => submit((encoder) => encoder.beginRenderPass({
			colorAttachments: [{ view: target(side, "r8unorm"), loadOp: "clear", storeOp: "store" }],
		}).end());
		const readWords = async (label, count) => [...new Uint32Array(await harness.readBuffer(label, 0, 4 * count))];
		try {`+body+`} finally { device.destroy(); }`)
}

func TestHarshAdapterShufflesWorkgroups(t *testing.T) {
	const threads = 40 * 4
	for _, shuffle := range []bool{false, true} {
		var arrivals []int
		withOwnDevice(t, object{"shuffle": shuffle}, &arrivals, `
			const module = device.createShaderModule({ code: `+"`"+`
				struct List { count: atomic<u32>, ids: array<u32> }
				@group(0) @binding(0) var<storage, read_write> list: List;
				@compute @workgroup_size(4) fn arrive(@builtin(global_invocation_id) id: vec3u) {
					list.ids[atomicAdd(&list.count, 1)] = id.x;
				}`+"`"+` });
			const entries = [{ binding: 0, visibility: GPUShaderStage.COMPUTE, buffer: { type: "storage" } }];
			const groupLayout = device.createBindGroupLayout({ entries });
			const layout = device.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
			const pipeline = await device.createComputePipelineAsync({ layout, compute: { module } });
			const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
			const buffer = device.createBuffer({ label: "arrivals", size: 1024, usage });
			const group = device.createBindGroup({ layout: groupLayout, entries: [{ binding: 0, resource: { buffer } }] });
			submit((encoder) => {
				const pass = encoder.beginComputePass();
				pass.setPipeline(pipeline);
				pass.setBindGroup(0, group);
				pass.dispatchWorkgroups(40);
				pass.end();
			});
			return (await readWords("arrivals", 161)).slice(1);`)

		for want, id := range slices.Sorted(slices.Values(arrivals)) {
			if id != want || len(arrivals) != threads {
				t.Fatalf("shuffle %v: not every thread ran once: %v", shuffle, arrivals)
			}
		}
		// The adapter hands out workgroups in batches, so it is only within one that it keeps the order.
		startsInOrder := arrivals[0]%4 == 0 && arrivals[1] == arrivals[0]+1
		if startsInOrder == shuffle {
			t.Errorf("shuffle %v: threads ran in the order %v", shuffle, arrivals)
		}
	}
}

func TestHarshAdapterMovesDepthBetweenPipelines(t *testing.T) {
	for depthError, want := range map[int]string{0: "equal", 1: "greater", -1: "less"} {
		var passed []string
		withOwnDevice(t, object{"depthError": depthError}, &passed, `
			const module = device.createShaderModule({ code: `+"`"+`
				@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
					return vec4f(f32(i & 1) * 4 - 1, f32(i & 2) * 2 - 1, 0.3, 1);
				}`+"`"+` });
			const tests = ["always", "equal", "greater", "less"];
			const pipelines = await Promise.all(tests.map((depthCompare) => device.createRenderPipelineAsync({
				layout: "auto",
				vertex: { module },
				depthStencil: { format: "depth32float", depthCompare, depthWriteEnabled: depthCompare === "always" },
			})));
			const occlusionQuerySet = device.createQuerySet({ type: "occlusion", count: tests.length });
			const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
			const samples = device.createBuffer({ label: "samples", size: 256, usage });
			submit((encoder) => {
				const depthStencilAttachment =
					{ view: target(4, "depth32float"), depthLoadOp: "clear", depthClearValue: 0, depthStoreOp: "store" };
				const pass = encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment, occlusionQuerySet });
				for (const [i, pipeline] of pipelines.entries()) {
					pass.setPipeline(pipeline);
					pass.beginOcclusionQuery(i);
					pass.draw(3);
					pass.endOcclusionQuery();
				}
				pass.end();
				encoder.resolveQuerySet(occlusionQuerySet, 0, tests.length, samples, 0);
			});
			const words = await readWords("samples", 2 * tests.length);
			return tests.filter((_, i) => i > 0 && words[2 * i] > 0);`)
		if !slices.Equal(passed, []string{want}) {
			t.Errorf("depthError %d: the tests that pass are %v, want only %s", depthError, passed, want)
		}
	}
}

func TestHarshAdapterModelsTheQueue(t *testing.T) {
	// A pass over 100 × 100 pixels takes 10 ms.
	settings := object{"workPerMs": 1000, "refreshRate": 240, "noticeInterval": 100}
	var got struct{ Late, Polled, Prompt, Refreshes float64 }
	withOwnDevice(t, settings, &got, `
		const untilNotice = async (poll) => {
			let taken;
			await harsh.simulate(async () => {
				await harsh.sleep(101 - performance.now() % 100);
				const start = performance.now();
				clear(100);
				if (poll) setTimeout(() => device.queue.submit([]), 15);
				await device.queue.onSubmittedWorkDone();
				taken = performance.now() - start;
			});
			return taken;
		};
		const late = await untilNotice(false);
		const polled = await untilNotice(true);
		harsh.noticeInterval = 0;
		const prompt = await untilNotice(false);
		let refreshes = 0;
		await harsh.simulate(async () => {
			const end = performance.now() + 999;
			while (await new Promise(requestAnimationFrame) < end) refreshes++;
		});
		return { late, polled, prompt, refreshes };`)
	for name, pair := range map[string][2]float64{
		"a late notice":           {got.Late, 99},
		"a notice at a submit":    {got.Polled, 15},
		"a prompt notice":         {got.Prompt, 10},
		"the refreshes, a second": {got.Refreshes, 240},
	} {
		if math.Abs(pair[0]-pair[1]) > 0.01 {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestHarshAdapterLosesTheDeviceOverItsLimit(t *testing.T) {
	var lostAfter []bool
	withOwnDevice(t, object{"workLimit": 100 * 100}, &lostAfter, `
		const isLostBy = (side) => {
			clear(side);
			return Promise.race([device.lost.then(() => true), harsh.sleep(300).then(() => false)]);
		};
		return [await isLostBy(100), await isLostBy(101)];`)
	if !slices.Equal(lostAfter, []bool{false, true}) {
		t.Errorf("lost at the limit, and over it: %v", lostAfter)
	}
}

func TestHarshAdapterLeavesAFrameAsItIs(t *testing.T) {
	const scene = `{"preset": "blank", "quality": "medium"}`
	if d := meanDifference(load(t, scene).capture(), loadHarsh(t, scene).capture()); d > 0.01 {
		t.Errorf("with its settings off, it changes the picture by %.2f of 255", d)
	}
}
