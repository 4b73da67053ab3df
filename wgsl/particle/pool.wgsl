// Adding to a pool, and sizing the work on it by how many particles are alive.

#include "lib/lump.wgsl"
#include "particle/particle.wgsl"

#shared const PARTICLE_GROUP = 64u;

#shared struct PoolArguments {
  step: array<u32, 3>,
  sprites: array<u32, 4>,
  lumps: array<u32, 5>,
}

var<storage, read_write> particles: array<Particle>;
var<storage, read_write> living: array<u32>;
var<storage, read_write> pool: PoolState;
var<storage, read_write> poolArguments: PoolArguments;

fn list_size() -> u32 {
  return arrayLength(&living) / 2;
}

fn slot_of(number: u32) -> u32 {
  return number % arrayLength(&particles);
}

fn overwritten(number: u32) -> bool {
  return atomicLoad(&pool.born) - number > arrayLength(&particles);
}

fn keep_alive(number: u32) {
  let index = atomicAdd(&pool.alive, 1);
  if index < list_size() {
    living[pool.list + index] = number;
  }
}

fn add_particle(p: Particle) {
  let number = atomicAdd(&pool.born, 1);
  particles[slot_of(number)] = p;
  keep_alive(number);
}

@compute @workgroup_size(1)
fn begin_step() {
  pool.lastAlive = min(atomicExchange(&pool.alive, 0), list_size());
  pool.lastList = pool.list;
  pool.list = list_size() - pool.list;
  poolArguments.step = array((pool.lastAlive + PARTICLE_GROUP - 1) / PARTICLE_GROUP, 1, 1);
}

// Particles added after this are first drawn in the next frame.
@compute @workgroup_size(1)
fn begin_draw() {
  let alive = min(atomicLoad(&pool.alive), list_size());
  poolArguments.sprites = array(3 * alive, 1, 0, 0);
  poolArguments.lumps = array(LUMP_INDICES * alive, 1, 0, 0, 0);
}
