// Code generated from the shaders by go generate ./wgsl. DO NOT EDIT.

package abi

import "firn/internal/geom"

// AnchorGroup is ANCHOR_GROUP in actor/anchor.wgsl.
const AnchorGroup = 128

// VertexRange is declared in actor/anchor.wgsl.
type VertexRange struct {
	First uint32
	Count uint32
}

// MaterialParams is declared in actor/draw.wgsl.
type MaterialParams struct {
	Color     geom.Vec4
	Roughness float32
	Metallic  float32
	Snowy     float32
	Glow      float32
	Occluded  float32
	_         [12]byte
}

// MapColor is MAP_COLOR in actor/maps.wgsl.
const MapColor = 0

// MapMetalRough is MAP_METAL_ROUGH in actor/maps.wgsl.
const MapMetalRough = 1

// MapNormal is MAP_NORMAL in actor/maps.wgsl.
const MapNormal = 2

// MapOcclusion is MAP_OCCLUSION in actor/maps.wgsl.
const MapOcclusion = 3

// MapEmissive is MAP_EMISSIVE in actor/maps.wgsl.
const MapEmissive = 4

// Maps is declared in actor/maps.wgsl.
type Maps struct {
	Rows              [10]geom.Vec4
	Emissive          geom.Vec3
	NormalScale       float32
	OcclusionStrength float32
	Cutoff            float32
	Dither            uint32
	Unlit             uint32
}

// MorphOffset is declared in actor/morph.wgsl.
type MorphOffset struct {
	Position geom.Vec3
	Joint    uint32
	Normal   geom.Vec3
	_        [4]byte
}

// SkinGroup is SKIN_GROUP in actor/skin.wgsl.
const SkinGroup = 128

// SkinRange is declared in actor/skin.wgsl.
type SkinRange struct {
	First      uint32
	End        uint32
	HistoryEnd uint32
}

// SkinnedVertex is declared in actor/skinned.wgsl.
type SkinnedVertex struct {
	Position geom.Vec3
	Normal   uint32
	Last     geom.Vec3
	_        [4]byte
}

// RestVertex is declared in actor/skinned.wgsl.
type RestVertex struct {
	Position geom.Vec3
	Normal   uint32
	Uv       geom.Vec2
	Joints   [2]uint32
	Weights  [2]uint32
	Color    uint32
	_        [4]byte
}

// ShapeSweep is SHAPE_SWEEP in actor/threshold.wgsl.
const ShapeSweep = 0

// ShapeRadius is SHAPE_RADIUS in actor/threshold.wgsl.
const ShapeRadius = 1

// ShapeImage is SHAPE_IMAGE in actor/threshold.wgsl.
const ShapeImage = 2

// ShapeProjectedImage is SHAPE_PROJECTED_IMAGE in actor/threshold.wgsl.
const ShapeProjectedImage = 3

// Dissolve is declared in actor/threshold.wgsl.
type Dissolve struct {
	ShapeFromWorld geom.Mat4
	Char           geom.Vec3
	Edge           float32
	Ember          geom.Vec3
	Noise          float32
	Cut            float32
	NextCut        float32
	Lead           float32
	Frequency      float32
	Shape          uint32
	Emitter        uint32
	_              [8]byte
}

// Anchor is declared in actor/threshold.wgsl.
type Anchor struct {
	Position geom.Vec3
	Albedo   uint32
	Uv       geom.Vec2
	_        [8]byte
}

// NoiseSide is NOISE_SIDE in actor/threshold_noise.wgsl.
const NoiseSide = 64

// NoiseGroup is NOISE_GROUP in actor/threshold_noise.wgsl.
const NoiseGroup = 8

// ClothNodes is CLOTH_NODES in cloth/cloth.wgsl.
const ClothNodes = 256

// ClothColliders is CLOTH_COLLIDERS in cloth/cloth.wgsl.
const ClothColliders = 6

// Cloth is declared in cloth/cloth.wgsl.
type Cloth struct {
	Starts      [6]geom.Vec4
	Ends        [6]geom.Vec4
	Colliders   uint32
	Columns     int32
	Rows        int32
	Scale       float32
	MaxDistance float32
	HasHistory  uint32
	_           [8]byte
}

// ClothNode is declared in cloth/cloth.wgsl.
type ClothNode struct {
	Position geom.Vec3
	_        [4]byte
	Velocity geom.Vec3
	_        [4]byte
}

// ArchiveWays is ARCHIVE_WAYS in field/archive.wgsl.
const ArchiveWays = 64

// PageWords is PAGE_WORDS in field/archive.wgsl.
const PageWords = 64

// WindowMove is declared in field/archive.wgsl.
type WindowMove struct {
	LastOrigin [2]int32
	Serial     uint32
	_          [4]byte
}

// PageHeader is declared in field/archive.wgsl.
type PageHeader struct {
	Tile    [2]int32
	Channel uint32
	Scale   uint32
	Fallen  uint32
	_       [4]byte
}

// CarveGroupBins is CARVE_GROUP_BINS in field/carve.wgsl.
const CarveGroupBins = 4

// WarpShare is WARP_SHARE in field/carve.wgsl.
const WarpShare = 0.4

// MaxWarp is MAX_WARP in field/carve.wgsl.
const MaxWarp = 0.035

// MeshSweep is declared in field/carve_mesh.wgsl.
type MeshSweep struct {
	Steps float32
	Top   float32
}

// CarverCapsule is CARVER_CAPSULE in field/carvers.wgsl.
const CarverCapsule = 0

// CarverStroke is CARVER_STROKE in field/carvers.wgsl.
const CarverStroke = 1

// CarverBoot is CARVER_BOOT in field/carvers.wgsl.
const CarverBoot = 2

// CarverPaw is CARVER_PAW in field/carvers.wgsl.
const CarverPaw = 3

// CapsuleList is CAPSULE_LIST in field/carvers.wgsl.
const CapsuleList = 0

// StrokeList is STROKE_LIST in field/carvers.wgsl.
const StrokeList = 1

// SoleList is SOLE_LIST in field/carvers.wgsl.
const SoleList = 2

// LinkBits is LINK_BITS in field/carvers.wgsl.
const LinkBits = 16

// Carver is declared in field/carvers.wgsl.
type Carver struct {
	A      geom.Vec3
	Radius float32
	B      geom.Vec3
	Depth  float32
	Shape  uint32
	Fallen uint32
	_      [8]byte
}

// CarverBin is declared in field/carvers.wgsl.
type CarverBin struct {
	First  [2]int32
	Corner geom.Vec2
	Heads  [3]uint32
	_      [4]byte
}

// CompositeScratch is COMPOSITE_SCRATCH in field/composite.wgsl.
const CompositeScratch = 1920

// MaxDebris is MAX_DEBRIS in field/debris.wgsl.
const MaxDebris = 16384

// DebrisBatch is DEBRIS_BATCH in field/debris.wgsl.
const DebrisBatch = 4096

// DebrisBlocks is DEBRIS_BLOCKS in field/debris.wgsl.
const DebrisBlocks = 72

// DebrisBlock is DEBRIS_BLOCK in field/debris.wgsl.
const DebrisBlock = 0.4

// DebrisListGroup is DEBRIS_LIST_GROUP in field/debris.wgsl.
const DebrisListGroup = 8

// DebrisRanks is DEBRIS_RANKS in field/debris.wgsl.
const DebrisRanks = 256

// DebrisParams is declared in field/debris.wgsl.
type DebrisParams struct {
	FirstBlock [2]int32
	Density    float32
	Size       float32
	Spread     float32
	_          [4]byte
}

// DebrisInstance is declared in field/debris.wgsl.
type DebrisInstance struct {
	Position geom.Vec3
	Radius   float32
	Seed     uint32
	_        [12]byte
}

// DebrisCount is declared in field/debris.wgsl.
type DebrisCount struct {
	Placed    uint32
	MinRank   uint32
	Histogram [256]uint32
}

// MapPixels is MAP_PIXELS in field/debug_maps.wgsl.
const MapPixels = 256

// MapView is declared in field/debug_maps.wgsl.
type MapView struct {
	Span float32
}

// JournalCarve is JOURNAL_CARVE in field/journal.wgsl.
const JournalCarve = 0

// JournalHeap is JOURNAL_HEAP in field/journal.wgsl.
const JournalHeap = 1

// JournalMarks is JOURNAL_MARKS in field/journal.wgsl.
const JournalMarks = 2

// JournalWords is JOURNAL_WORDS in field/journal.wgsl.
const JournalWords = 256

// JournalBlock is declared in field/journal.wgsl.
type JournalBlock struct {
	First  [2]int32
	Source uint32
	Slot   uint32
}

// MarkPage is MARK_PAGE in field/marks.wgsl.
const MarkPage = 0.4

// MarkTable is MARK_TABLE in field/marks.wgsl.
const MarkTable = 128

// MarkAtlas is MARK_ATLAS in field/marks.wgsl.
const MarkAtlas = 32

// MarkEntry is declared in field/marks.wgsl.
type MarkEntry struct {
	Owner [2]int32
	Slot  uint32
	_     [4]byte
}

// MarkBlock is MARK_BLOCK in field/marks_write.wgsl.
const MarkBlock = 16

// FieldPages is FIELD_PAGES in field/pages.wgsl.
const FieldPages = 64

// PageTableVectors is PAGE_TABLE_VECTORS in field/pages.wgsl.
const PageTableVectors = 1024

// CarveSlotShift is CARVE_SLOT_SHIFT in field/pages.wgsl.
const CarveSlotShift = 0

// HeapSlotShift is HEAP_SLOT_SHIFT in field/pages.wgsl.
const HeapSlotShift = 16

// PageTable is declared in field/pages.wgsl.
type PageTable struct {
	Entries [1024][4]uint32
}

// WallSlope is WALL_SLOPE in field/press.wgsl.
const WallSlope = 2.6

// Reclaim is declared in field/reclaim.wgsl.
type Reclaim struct {
	First [2]int32
	Kept  float32
	_     [4]byte
}

// Strip is declared in field/scroll.wgsl.
type Strip struct {
	First [2]int32
}

// StampBoot is STAMP_BOOT in field/stamp.wgsl.
const StampBoot = 0

// StampPaw is STAMP_PAW in field/stamp.wgsl.
const StampPaw = 1

// StampSnowflake is STAMP_SNOWFLAKE in field/stamp.wgsl.
const StampSnowflake = 2

// StampStar is STAMP_STAR in field/stamp.wgsl.
const StampStar = 3

// Stamp is declared in field/stamp.wgsl.
type Stamp struct {
	Center geom.Vec2
	Up     geom.Vec2
	First  [2]int32
	Radius float32
	Depth  float32
	Shape  uint32
	_      [4]byte
}

// TopDownBands is TOP_DOWN_BANDS in field/top_down.wgsl.
const TopDownBands = 8

// Band is declared in field/top_down.wgsl.
type Band struct {
	First      [2]int32
	Transposed uint32
	_          [4]byte
}

// FieldMetres is FIELD_METRES in field/window.wgsl.
const FieldMetres = 51.2

// FieldTile is FIELD_TILE in field/window.wgsl.
const FieldTile = 16

// FieldCell is FIELD_CELL in field/window.wgsl.
const FieldCell = 8

// DensityLevels is DENSITY_LEVELS in field/window.wgsl.
const DensityLevels = 4

// BlurWeights is BLUR_WEIGHTS in field/window.wgsl.
const BlurWeights = 9

// TileGroup is TILE_GROUP in field/window.wgsl.
const TileGroup = 64

// Field is declared in field/window.wgsl.
type Field struct {
	Origin    [2]int32
	Size      int32
	Texel     float32
	Center    geom.Vec2
	Reach     float32
	SnowDepth float32
	Floor     float32
	Rim       float32
	Lumpiness float32
	Fallen    uint32
	LastFall  uint32
	HasHeap   uint32
	PageLog2  uint32
	_         [4]byte
	Blur      [9]geom.Vec4
}

// CarveUnit is CARVE_UNIT in field/window.wgsl.
const CarveUnit = 1.0 / 65536

// MeshletCullGroup is MESHLET_CULL_GROUP in ground/cull.wgsl.
const MeshletCullGroup = 64

// MeshletState is declared in ground/cull.wgsl.
type MeshletState struct {
	Sphere      geom.Vec4
	Center      geom.Vec3
	Hidden      uint32
	HalfSize    geom.Vec3
	Tessellated uint32
}

// GroundSnow is GROUND_SNOW in ground/deferred.wgsl.
const GroundSnow = 0

// GroundTerrain is GROUND_TERRAIN in ground/deferred.wgsl.
const GroundTerrain = 1

// GroundTracks is GROUND_TRACKS in ground/deferred.wgsl.
const GroundTracks = 2

// DetailBlock is DETAIL_BLOCK in ground/detail_textures.wgsl.
const DetailBlock = 8

// HerdPaws is HERD_PAWS in herd/carve.wgsl.
const HerdPaws = 4

// HerdFootfalls is declared in herd/carve.wgsl.
type HerdFootfalls struct {
	Paws [4]geom.Vec4
	Span geom.Vec2
	_    [8]byte
}

// ListedCreature is declared in herd/carve.wgsl.
type ListedCreature struct {
	Index        uint32
	DissolveTime DissolveTime
}

// HerdGroup is HERD_GROUP in herd/herd.wgsl.
const HerdGroup = 64

// Herd is declared in herd/herd.wgsl.
type Herd struct {
	Char        geom.Vec3
	Edge        float32
	Ember       geom.Vec3
	Lead        float32
	BoxCenter   geom.Vec3
	Count       uint32
	BoxHalfSize geom.Vec3
	Seed        uint32
	Lanes       uint32
	Stations    uint32
	Speed       float32
	Stride      float32
	Sinkage     float32
	_           [12]byte
}

// DissolveTime is declared in herd/herd.wgsl.
type DissolveTime struct {
	Start    float32
	Duration float32
	Lap      int32
}

// ImpostorHeadings is IMPOSTOR_HEADINGS in herd/impostors.wgsl.
const ImpostorHeadings = 16

// ImpostorPhases is IMPOSTOR_PHASES in herd/impostors.wgsl.
const ImpostorPhases = 10

// ImpostorPitches is IMPOSTOR_PITCHES in herd/impostors.wgsl.
const ImpostorPitches = 3

// GaitFrames is GAIT_FRAMES in herd/pose.wgsl.
const GaitFrames = 30

// FurDepth is FUR_DEPTH in herd/pose.wgsl.
const FurDepth = 0.012

// BakedVertex is declared in herd/pose.wgsl.
type BakedVertex struct {
	Position geom.Vec3
	Normal   uint32
}

// HerdChainLength is HERD_CHAIN_LENGTH in herd/visible.wgsl.
const HerdChainLength = 4

// HerdLodFurred is HERD_LOD_FURRED in herd/visible.wgsl.
const HerdLodFurred = 0

// HerdLodBare is HERD_LOD_BARE in herd/visible.wgsl.
const HerdLodBare = 4

// HerdLodImpostor is HERD_LOD_IMPOSTOR in herd/visible.wgsl.
const HerdLodImpostor = 8

// HerdLodCount is HERD_LOD_COUNT in herd/visible.wgsl.
const HerdLodCount = 9

// HerdLodShift is HERD_LOD_SHIFT in herd/visible.wgsl.
const HerdLodShift = 16

// HerdInstance is declared in herd/visible.wgsl.
type HerdInstance struct {
	Position    geom.Vec3
	Size        float32
	Forward     geom.Vec3
	Phase       float32
	Tint        geom.Vec3
	Travel      float32
	DitherEnds  geom.Vec3
	LodDistance float32
	Cuts        geom.Vec2
	_           [8]byte
}

// HerdView is declared in herd/visible.wgsl.
type HerdView struct {
	FurredErrors geom.Vec4
	BareErrors   geom.Vec4
	Texel        float32
	_            [12]byte
}

// Wave is declared in herd/wave.wgsl.
type Wave struct {
	Center   geom.Vec2
	Time     float32
	Duration float32
	Speed    float32
	Reach    float32
}

// ProxyCountBits is PROXY_COUNT_BITS in lake/bvh.wgsl.
const ProxyCountBits = 3

// ProxyNode is declared in lake/bvh.wgsl.
type ProxyNode struct {
	BoxMin    geom.Vec3
	Skip      uint32
	BoxMax    geom.Vec3
	Triangles uint32
}

// ProxyTriangle is declared in lake/bvh.wgsl.
type ProxyTriangle struct {
	A      geom.Vec3
	ColorA uint32
	B      geom.Vec3
	ColorB uint32
	C      geom.Vec3
	ColorC uint32
}

// ProxyCapsule is declared in lake/bvh.wgsl.
type ProxyCapsule struct {
	A        geom.Vec3
	Radius   float32
	B        geom.Vec3
	Color    uint32
	Children uint32
	_        [12]byte
}

// LakeFarIce is LAKE_FAR_ICE in lake/classify.wgsl.
const LakeFarIce = 0

// LakeNearIce is LAKE_NEAR_ICE in lake/classify.wgsl.
const LakeNearIce = 1

// LakeWater is LAKE_WATER in lake/classify.wgsl.
const LakeWater = 2

// LightCacheSize is LIGHT_CACHE_SIZE in lake/light_cache.wgsl.
const LightCacheSize = 64

// LightCacheGroup is LIGHT_CACHE_GROUP in lake/light_cache.wgsl.
const LightCacheGroup = 8

// LakeFilm is LAKE_FILM in lake/reflect.wgsl.
const LakeFilm = 0.08

// ReflectionGroup is REFLECTION_GROUP in lake/reflect.wgsl.
const ReflectionGroup = 8

// MaxRippleSources is MAX_RIPPLE_SOURCES in lake/ripple.wgsl.
const MaxRippleSources = 32

// RippleSource is declared in lake/ripple.wgsl.
type RippleSource struct {
	Start  geom.Vec3
	Radius float32
	End    geom.Vec3
	Depth  float32
}

// RippleStep is declared in lake/ripple.wgsl.
type RippleStep struct {
	Sources [32]RippleSource
	Scroll  [2]int32
	Count   uint32
	_       [4]byte
}

// RippleSize is RIPPLE_SIZE in lake/surface.wgsl.
const RippleSize = 256

// RippleTexel is RIPPLE_TEXEL in lake/surface.wgsl.
const RippleTexel = 0.06

// Lake is declared in lake/surface.wgsl.
type Lake struct {
	Pools        [6]geom.Vec4
	RippleOrigin [2]int32
	Level        float32
	_            [4]byte
}

// DebrisCorners is DEBRIS_CORNERS in lib/debris_mesh.wgsl.
const DebrisCorners = 12

// DebrisIndices is DEBRIS_INDICES in lib/debris_mesh.wgsl.
const DebrisIndices = 60

// TickRate is TICK_RATE in lib/frame.wgsl.
const TickRate = 60

// Frame is declared in lib/frame.wgsl.
type Frame struct {
	LastClipFromRelative geom.Mat4
	Eye                  geom.Vec3
	Near                 float32
	Right                geom.Vec3
	Focal                float32
	Up                   geom.Vec3
	Time                 float32
	Forward              geom.Vec3
	Blend                float32
	Size                 geom.Vec2
	OutputSize           geom.Vec2
	Jitter               geom.Vec2
	Index                uint32
	Ticks                float32
	Shuffle              uint32
	_                    [12]byte
}

// View is declared in lib/frame.wgsl.
type View struct {
	ClipFromRelative geom.Mat4
	Origin           geom.Vec3
	_                [4]byte
}

// HizBlockShift is HIZ_BLOCK_SHIFT in lib/hiz.wgsl.
const HizBlockShift = 2

// HizLevels is HIZ_LEVELS in lib/hiz.wgsl.
const HizLevels = 5

// HizGroupSide is HIZ_GROUP_SIDE in lib/hiz.wgsl.
const HizGroupSide = 8

// Shading is declared in lib/shading.wgsl.
type Shading struct {
	Downwind         geom.Vec2
	Sand             uint32
	Ripples          uint32
	Materials        uint32
	Detail           uint32
	Marks            uint32
	Glints           uint32
	Shadows          uint32
	ContactShadows   uint32
	Occlusion        uint32
	SunSlope         float32
	Bloom            float32
	Fog              float32
	FogHeight        float32
	Woods            float32
	ShadowRays       uint32
	OcclusionSamples uint32
	SmoothEdges      uint32
	Sharpen          float32
	OcclusionStep    int32
	Grain            float32
	_                [8]byte
	GlowAt           geom.Vec3
	GlowRadius       float32
	Glow             geom.Vec3
	_                [4]byte
}

// TileSize is TILE_SIZE in lib/tiles.wgsl.
const TileSize = 16

// TileClasses is TILE_CLASSES in lib/tiles.wgsl.
const TileClasses = 3

// TileClassifyGroup is TILE_CLASSIFY_GROUP in lib/tiles.wgsl.
const TileClassifyGroup = 8

// GustSwing is GUST_SWING in lib/wind.wgsl.
const GustSwing = 0.8

// FineEddyAmplitude is FINE_EDDY_AMPLITUDE in lib/wind.wgsl.
const FineEddyAmplitude = 0.5

// Air is declared in lib/wind.wgsl.
type Air struct {
	Eye        geom.Vec3
	Time       float32
	Wind       geom.Vec2
	Gusts      float32
	Tick       uint32
	DepthValid uint32
	_          [12]byte
}

// SkyMapGroup is SKY_MAP_GROUP in light/atmosphere.wgsl.
const SkyMapGroup = 8

// LightSnow is LIGHT_SNOW in light/classify.wgsl.
const LightSnow = 0

// LightMixed is LIGHT_MIXED in light/classify.wgsl.
const LightMixed = 1

// LightSky is LIGHT_SKY in light/classify.wgsl.
const LightSky = 2

// Environment is declared in light/environment.wgsl.
type Environment struct {
	Sun       geom.Vec3
	SunPower  float32
	Moon      geom.Vec3
	MoonPower float32
	SkyPower  float32
	Exposure  float32
	Haze      float32
	Clouds    float32
	Dusk      float32
	Night     float32
	Aurora    float32
	_         [4]byte
}

// Light is declared in light/environment.wgsl.
type Light struct {
	Direction     geom.Vec3
	SkyGain       float32
	Color         geom.Vec3
	_             [4]byte
	ColorAtClouds geom.Vec3
	_             [4]byte
	Ambient       [9]geom.Vec4
}

// ProbeCount is PROBE_COUNT in light/probes.wgsl.
const ProbeCount = 32

// ProbeSpacing is PROBE_SPACING in light/probes.wgsl.
const ProbeSpacing = 4

// ProbeLayers is PROBE_LAYERS in light/probes.wgsl.
const ProbeLayers = 2

// ProbeStride is PROBE_STRIDE in light/probes.wgsl.
const ProbeStride = 16

// ProbeReach is PROBE_REACH in light/probes.wgsl.
const ProbeReach = 96

// ProbeGrid is declared in light/probes.wgsl.
type ProbeGrid struct {
	Center      geom.Vec3
	Enabled     uint32
	MinHeight   float32
	HeightRange float32
	FirstRow    uint32
	_           [4]byte
}

// ShaftStep is SHAFT_STEP in light/screen_inputs.wgsl.
const ShaftStep = 4

// SsdoDepthTolerance is SSDO_DEPTH_TOLERANCE in light/screen_inputs.wgsl.
const SsdoDepthTolerance = 0.04

// ShaftDepthTolerance is SHAFT_DEPTH_TOLERANCE in light/screen_inputs.wgsl.
const ShaftDepthTolerance = 0.5

// MaxCascades is MAX_CASCADES in light/shadow.wgsl.
const MaxCascades = 4

// MinMaxBlock is MIN_MAX_BLOCK in light/shadow.wgsl.
const MinMaxBlock = 8

// MinSunHeight is MIN_SUN_HEIGHT in light/shadow.wgsl.
const MinSunHeight = 0.05

// Cascade is declared in light/shadow.wgsl.
type Cascade struct {
	U           geom.Vec4
	V           geom.Vec4
	Texel       geom.Vec2
	Lowest      float32
	HeightRange float32
}

// Shadows is declared in light/shadow.wgsl.
type Shadows struct {
	Cascades [4]Cascade
	Count    int32
	Scale    float32
	_        [8]byte
}

// ShadowSharp is SHADOW_SHARP in light/shadow_mask.wgsl.
const ShadowSharp = 0

// ShadowSoft is SHADOW_SOFT in light/shadow_mask.wgsl.
const ShadowSoft = 1

// ShadowContact is SHADOW_CONTACT in light/shadow_mask.wgsl.
const ShadowContact = 2

// MinMaxGroup is MIN_MAX_GROUP in light/shadow_min_max.wgsl.
const MinMaxGroup = 8

// Burst is declared in particle/burst.wgsl.
type Burst struct {
	Center    geom.Vec3
	Count     uint32
	Extent    geom.Vec3
	Behavior  uint32
	Velocity  geom.Vec3
	Radius    float32
	Prewarm   float32
	GustsOnly float32
	_         [8]byte
}

// CompactionGroup is COMPACTION_GROUP in particle/compaction.wgsl.
const CompactionGroup = 64

// RunItems is RUN_ITEMS in particle/compaction.wgsl.
const RunItems = 1024

// FlagWordBits is FLAG_WORD_BITS in particle/compaction.wgsl.
const FlagWordBits = 32

// EmissionSize is EMISSION_SIZE in particle/emission.wgsl.
const EmissionSize = 131072

// MaxEmitters is MAX_EMITTERS in particle/emission.wgsl.
const MaxEmitters = 256

// CrowdEmitter is CROWD_EMITTER in particle/emission.wgsl.
const CrowdEmitter = 254

// EmissionCoordBits is EMISSION_COORD_BITS in particle/emission.wgsl.
const EmissionCoordBits = 12

// MaskWordPixels is MASK_WORD_PIXELS in particle/emission.wgsl.
const MaskWordPixels = 32

// MarkShards is MARK_SHARDS in particle/emission.wgsl.
const MarkShards = 16

// Emission is declared in particle/emission.wgsl.
type Emission struct {
	Count    uint32
	Shards   [256][16]uint32
	Marked   [256]uint32
	KeepRate [256]float32
}

// MaxLeadTicks is MAX_LEAD_TICKS in particle/emission.wgsl.
const MaxLeadTicks = 4

// VelocityTableBits is VELOCITY_TABLE_BITS in particle/emission.wgsl.
const VelocityTableBits = 18

// Emitter is declared in particle/emission_pass.wgsl.
type Emitter struct {
	Velocity geom.Vec3
	Band     float32
	Samples  float32
	_        [12]byte
}

// ActiveEmitters is declared in particle/emission_pass.wgsl.
type ActiveEmitters struct {
	Count   uint32
	Numbers [256]uint32
}

// PullReach is PULL_REACH in particle/matter.wgsl.
const PullReach = 0.6

// MaxAttractors is MAX_ATTRACTORS in particle/particle.wgsl.
const MaxAttractors = 4

// RampStops is RAMP_STOPS in particle/particle.wgsl.
const RampStops = 4

// PackedParticle is declared in particle/particle.wgsl.
type PackedParticle struct {
	Position geom.Vec3
	Age      float32
	Motion   [2]uint32
	Color    uint32
	State    uint32
}

// Alive is ALIVE in particle/particle.wgsl.
const Alive = 0x800

// RadiusScale is RADIUS_SCALE in particle/particle.wgsl.
const RadiusScale = 256.0

// Attractor is declared in particle/particle.wgsl.
type Attractor struct {
	Position geom.Vec3
	Pull     float32
	Axis     geom.Vec3
	Swirl    float32
}

// Behavior is declared in particle/particle.wgsl.
type Behavior struct {
	Ramp                [4]geom.Vec4
	ColorWeights        geom.Vec3
	ColorBlendTime      float32
	Opacity             float32
	Life                float32
	Gravity             float32
	Drag                float32
	Wind                float32
	Curl                float32
	CurlScale           float32
	Bounce              float32
	Friction            float32
	Push                float32
	Scatter             float32
	Growth              float32
	FadeIn              float32
	Softness            float32
	Streak              float32
	Lift                float32
	Landing             uint32
	Wrap                float32
	Inherit             float32
	Shrink              float32
	Enlarge             float32
	Sparks              float32
	Additive            float32
	RampExponent        float32
	BrightnessVariation float32
	_                   [12]byte
	Origin              geom.Vec3
	Floor               float32
	Stain               geom.Vec2
	Pull                float32
	AttractorCount      uint32
	Attractors          [4]Attractor
}

// LandNever is LAND_NEVER in particle/particle.wgsl.
const LandNever = 0

// LandRest is LAND_REST in particle/particle.wgsl.
const LandRest = 1

// LandSkim is LAND_SKIM in particle/particle.wgsl.
const LandSkim = 2

// CounterShards is COUNTER_SHARDS in particle/particle.wgsl.
const CounterShards = 64

// PoolState is declared in particle/particle.wgsl.
type PoolState struct {
	Oldest   uint32
	Count    uint32
	SlotMask uint32
	Born     uint32
	Births   uint32
	Dropped  uint32
	Contacts uint32
	Alive    [64]uint32
	Expired  [64]uint32
}

// ParticleGroup is PARTICLE_GROUP in particle/pool.wgsl.
const ParticleGroup = 64

// PoolArguments is declared in particle/pool.wgsl.
type PoolArguments struct {
	Step     [3]uint32
	Contacts [3]uint32
	Births   [3]uint32
	Drawn    [3]uint32
	Survey   [3]uint32
	Meshes   [5]uint32
}

// Facet is declared in particle/samples.wgsl.
type Facet struct {
	Corners        [3]uint32
	CumulativeArea float32
}

// Sampling is declared in particle/samples.wgsl.
type Sampling struct {
	Band   geom.Vec2
	Layer  geom.Vec2
	Count  uint32
	Seed   uint32
	Radius float32
	_      [4]byte
}

// SplatCellGroup is SPLAT_CELL_GROUP in particle/splat.wgsl.
const SplatCellGroup = 8

// SplatLayout is declared in particle/splat_buffer.wgsl.
type SplatLayout struct {
	Size  [2]uint32
	Tiles [2]uint32
}

// SpriteDraw is declared in particle/sprite_list.wgsl.
type SpriteDraw struct {
	Vertices      uint32
	Instances     uint32
	FirstVertex   uint32
	FirstInstance uint32
}

// SpriteDraws is declared in particle/sprite_list.wgsl.
type SpriteDraws struct {
	Grains SpriteDraw
	Puffs  SpriteDraw
	Tiles  SpriteDraw
}

// MaxBlades is MAX_BLADES in plant/blade.wgsl.
const MaxBlades = 65536

// BladeVertices is BLADE_VERTICES in plant/blade.wgsl.
const BladeVertices = 9

// Blade is declared in plant/blade.wgsl.
type Blade struct {
	Root  geom.Vec3
	Side  uint32
	Span  geom.Vec3
	Color uint32
}

// DrawnPlants is DRAWN_PLANTS in plant/cull.wgsl.
const DrawnPlants = 16

// HiddenPlants is HIDDEN_PLANTS in plant/cull.wgsl.
const HiddenPlants = 17

// Tufts is TUFTS in plant/generate_grass.wgsl.
const Tufts = 128

// TuftGroupSide is TUFT_GROUP_SIDE in plant/generate_grass.wgsl.
const TuftGroupSide = 8

// MaxGrassColliders is MAX_GRASS_COLLIDERS in plant/generate_grass.wgsl.
const MaxGrassColliders = 8

// TerrainTileSide is TERRAIN_TILE_SIDE in plant/plant.wgsl.
const TerrainTileSide = 200

// PlantTileCells is PLANT_TILE_CELLS in plant/plant.wgsl.
const PlantTileCells = 40

// PlantBatches is PLANT_BATCHES in plant/plant.wgsl.
const PlantBatches = 16

// ImpostorBatch is IMPOSTOR_BATCH in plant/plant.wgsl.
const ImpostorBatch = 15

// PlantXzBits is PLANT_XZ_BITS in plant/plant.wgsl.
const PlantXzBits = 14

// PlantCellSteps is PLANT_CELL_STEPS in plant/plant.wgsl.
const PlantCellSteps = 256

// PlantSizeBits is PLANT_SIZE_BITS in plant/plant.wgsl.
const PlantSizeBits = 9

// PlantSizeUnit is PLANT_SIZE_UNIT in plant/plant.wgsl.
const PlantSizeUnit = 1.0 / 32

// PlantHeightUnit is PLANT_HEIGHT_UNIT in plant/plant.wgsl.
const PlantHeightUnit = 1.0 / 1024

// PruningStart is PRUNING_START in plant/plant.wgsl.
const PruningStart = 450.0

// Plant is declared in plant/plant.wgsl.
type Plant struct {
	XzKind     uint32
	SizeHeight uint32
}

// PlantTile is declared in plant/plant.wgsl.
type PlantTile struct {
	Corner      geom.Vec3
	HeightRange float32
	Count       uint32
	_           [12]byte
}

// PlantBatch is declared in plant/plant.wgsl.
type PlantBatch struct {
	Center    geom.Vec3
	Start     float32
	HalfSize  geom.Vec3
	End       float32
	Next      uint32
	ListStart uint32
	Capacity  uint32
	_         [4]byte
	Solid     [2]uint32
	TwoSided  [2]uint32
}

// FrustumSections is FRUSTUM_SECTIONS in post/frustum.wgsl.
const FrustumSections = 6

// Frustum is declared in post/frustum.wgsl.
type Frustum struct {
	Eye     geom.Vec3
	_       [4]byte
	Right   geom.Vec3
	_       [4]byte
	Up      geom.Vec3
	_       [4]byte
	Forward geom.Vec3
	_       [4]byte
}

// LodFadeShare is LOD_FADE_SHARE in prop/crossfade.wgsl.
const LodFadeShare = 0.12

// PropGroup is PROP_GROUP in prop/cull.wgsl.
const PropGroup = 64

// Conifers is CONIFERS in prop/impostor.wgsl.
const Conifers = 3

// ConiferRows is CONIFER_ROWS in prop/impostor.wgsl.
const ConiferRows = 3

// ConiferCellWidth is CONIFER_CELL_WIDTH in prop/impostor.wgsl.
const ConiferCellWidth = 112

// ConiferCellHeight is CONIFER_CELL_HEIGHT in prop/impostor.wgsl.
const ConiferCellHeight = 224

// ConiferMipLevels is CONIFER_MIP_LEVELS in prop/impostor.wgsl.
const ConiferMipLevels = 5

// ConiferRowAngle is CONIFER_ROW_ANGLE in prop/impostor.wgsl.
const ConiferRowAngle = 0.6

// ConiferPivot is CONIFER_PIVOT in prop/impostor.wgsl.
const ConiferPivot = 0.4

// ConiferTop is CONIFER_TOP in prop/impostor.wgsl.
const ConiferTop = 1.1

// ConiferBottom is CONIFER_BOTTOM in prop/impostor.wgsl.
const ConiferBottom = -0.06

// ConiferWidest is CONIFER_WIDEST in prop/impostor.wgsl.
const ConiferWidest = 0.3

// CardBaseLevel is CARD_BASE_LEVEL in prop/impostor.wgsl.
const CardBaseLevel = 1.4

// CardBaseAbove is CARD_BASE_ABOVE in prop/impostor.wgsl.
const CardBaseAbove = 1.75

// CardApexLevel is CARD_APEX_LEVEL in prop/impostor.wgsl.
const CardApexLevel = 1.15

// CardApexAbove is CARD_APEX_ABOVE in prop/impostor.wgsl.
const CardApexAbove = 1.5

// DrawsPerBatch is DRAWS_PER_BATCH in prop/prop.wgsl.
const DrawsPerBatch = 2

// LodFocal is LOD_FOCAL in prop/prop.wgsl.
const LodFocal = 772.0

// MaxLodScale is MAX_LOD_SCALE in prop/prop.wgsl.
const MaxLodScale = 1.4

// PropMaxWidening is PROP_MAX_WIDENING in prop/prop.wgsl.
const PropMaxWidening = 2.0

// PropInstance is declared in prop/prop.wgsl.
type PropInstance struct {
	Position  geom.Vec3
	Scale     float32
	Yaw       geom.Vec2
	NearBatch uint32
	_         [4]byte
}

// PropCell is declared in prop/prop.wgsl.
type PropCell struct {
	Center   geom.Vec3
	First    uint32
	HalfSize geom.Vec3
	Count    uint32
}

// PropBatch is declared in prop/prop.wgsl.
type PropBatch struct {
	Center         geom.Vec3
	ListStart      uint32
	HalfSize       geom.Vec3
	SwitchDistance float32
	Height         float32
	Conifer        uint32
	_              [8]byte
}

// PropVertex is declared in prop/prop.wgsl.
type PropVertex struct {
	Position geom.Vec3
	Normal   uint32
	Color    uint32
	Material uint32
	Batch    uint32
	SprayUv  uint32
}

// MeshShadowHeights is MESH_SHADOW_HEIGHTS in prop/prop.wgsl.
const MeshShadowHeights = 6.0

// SprayWidest is SPRAY_WIDEST in prop/spray.wgsl.
const SprayWidest = 0.45

// DrawIndexed is declared in tessellate/arguments.wgsl.
type DrawIndexed struct {
	IndexCount    uint32
	InstanceCount uint32
	FirstIndex    uint32
	BaseVertex    uint32
	FirstInstance uint32
}

// TessellationArguments is declared in tessellate/arguments.wgsl.
type TessellationArguments struct {
	Plain        DrawIndexed
	Tessellated  DrawIndexed
	Patches      DrawIndexed
	PlainPatches DrawIndexed
	Unindexed    [4]uint32
	Expand       [3]uint32
	Meshlets     uint32
	Scale        float32
}

// ClassifyGroup is CLASSIFY_GROUP in tessellate/classify.wgsl.
const ClassifyGroup = 64

// MeshletSize is MESHLET_SIZE in tessellate/common.wgsl.
const MeshletSize = 64

// CandidateScales is CANDIDATE_SCALES in tessellate/common.wgsl.
const CandidateScales = 32

// Meshlet is declared in tessellate/common.wgsl.
type Meshlet struct {
	Center geom.Vec3
	Radius float32
	First  uint32
	Count  uint32
	_      [8]byte
}

// Tessellation is declared in tessellate/common.wgsl.
type Tessellation struct {
	Frustum           [5]geom.Vec4
	FixedFactors      geom.Vec4
	Eye               geom.Vec3
	SegmentsPerRadian float32
	ListPatches       uint32
	CullPatches       uint32
	Fractional        uint32
	Rigid             uint32
	MaxTriangles      uint32
	MaxVertices       uint32
	BaseTriangles     uint32
	BaseVertices      uint32
}

// TessellationCounts is declared in tessellate/common.wgsl.
type TessellationCounts struct {
	PlainMeshlets       uint32
	TessellatedMeshlets uint32
	PlainTriangles      uint32
	PlainPatches        uint32
	ListedPatches       uint32
	Patches             uint32
	Claimed             uint32
	AddedVertices       [32]uint32
	AddedTriangles      [32]uint32
	Scale               float32
	Vertices            uint32
	Triangles           uint32
}

// TessellatedMeshlet is declared in tessellate/common.wgsl.
type TessellatedMeshlet struct {
	Meshlet uint32
	First   uint32
	Count   uint32
	_       [4]byte
	Start   [2]uint32
}

// Patch is declared in tessellate/common.wgsl.
type Patch struct {
	Factors [4]float32
	Start   [2]uint32
}

// MeasureGroup is MEASURE_GROUP in tessellate/density.wgsl.
const MeasureGroup = 8

// MaxEdgeCells is MAX_EDGE_CELLS in tessellate/factors.wgsl.
const MaxEdgeCells = 16

// MapCell is MAP_CELL in tessellate/maps.wgsl.
const MapCell = 4

// MapGrid is declared in tessellate/maps.wgsl.
type MapGrid struct {
	Origin    geom.Vec2
	Spacing   float32
	Size      int32
	Cells     int32
	Tolerance float32
}

// MaxFactor is MAX_FACTOR in tessellate/pattern.wgsl.
const MaxFactor = 64

// TagMeshletShift is TAG_MESHLET_SHIFT in tessellate/vertex.wgsl.
const TagMeshletShift = 8

// SurfaceVertex is declared in tessellate/vertex.wgsl.
type SurfaceVertex struct {
	Position [3]float32
	Normal   uint32
	Color    uint32
	Tag      uint32
}
