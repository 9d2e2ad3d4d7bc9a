/** Levels that reach, parts and `fewest` are tested and measured on. The learned ones are compiled in the corpus's levels/. */

export const PLATFORMER = `tile air { color #bfe3f5  edges any-side  weight 6 }
tile rock { color #6b4a2f  edges any-side  weight 2 }
tile coin { color #ffcc00  edges any-side  weight 0 }
tile start { color #00c000  edges any-side  weight 0 }
tile goal { color #e00000  edges any-side  weight 0 }
forbid [start goal] north of any except rock
mover hero { through any except rock  on rock  jump 3 up 4 across }
map level {
  size 120x20
  weight rock 30 at *, 15..19
  weight rock 0.3 at *, 0..8
  clump rock 5
  count start 1  count start 1 at 0..3, 8..18
  count goal 1  count goal 1 at -4..-1, 0..18
  count coin 25
  reach goal from start by hero { traps none }
  reach coin from start by hero
}`;

export const SIDE_SCROLLER = `learn level from "mario-1-1.txt" { window 3  border hard }
group solid = [level("X") level("Q") level("S") level("?") level("[") level("]") level("<") level(">")]
group sky = level except solid
mover hero { through sky  on solid  jump 3 up 3 across }
map course {
  size 200x14
  boundary level.border
  match weights
  reach one of sky at -1, * from sky at 1, 6 by hero { traps none }
}`;

export const LADDERS = `learn level from "lode-runner-1.txt" "lode-runner-3.txt" "lode-runner-4.txt" "lode-runner-5.txt" { window 3  border hard }
group brick = [level("B") level("b")]
mover runner { through level except brick  on [brick level("#")]  climb [level("#") level("-")] }
map screen {
  size 32x22
  boundary level.border
  match weights
  count level("M") 1
  count level("G") 6..10
  reach level("G") from level("M") by runner
}`;

export const VAULT = `tile floor { color #d9c9a3  edges room  weight 30 }
tile wall { color #40363a  north south: room  east west: stone  rotate 2  weight 4 }
tile door { color #a85f32  north south: room  east west: stone  rotate 2  weight 0.2 }
tile gate { color #ffd25e  north south: room  east west: stone  rotate 2  weight 0 }
tile tee { color #40363a  north: room  east west south: stone  rotate }
tile cross { color #40363a  edges stone }
tile rim { color #1c1a29  edges stone  weight 0 }
tile start { color #30c060  edges room  weight 0 }
tile boss { color #e03030  edges room  weight 0 }
tile key { color #fff200  edges room  weight 0 }
tile chest { color #58b4d1  edges room  weight 0 }
tile ogre { color #8040a0  edges room  weight 0.5 }
group room = [floor start boss key chest ogre]
group built = [wall door gate tee cross]
allow rim beside room
forbid wall@0 north of built rotated
forbid [door gate] beside [door gate tee cross rim]
mover hero { through [room door]  key key opens gate }
map vault {
  size 48x36
  ban rim
  pin rim at *, 0  pin rim at *, -1  pin rim at 0, *  pin rim at -1, *
  run room 4..10 along x
  run room 4..8 along y
  count start 1  count boss 1  count key 1  count gate 1  count chest 2
  connect [room door gate]
  reach boss from start by hero { needs gate  steps 80..* }
  reach key from start by hero { steps 30..* }
  parts room { number 18..32 }
  parts room without [start boss] { count ogre 1..3 }
  parts room with [start boss] { count ogre 0 }
  parts room with chest { beside [door gate] 1 }
}`;

export const HIGHWAYS = `tile grass { color #86c15c  edges land  weight 10 }
tile lake { color #3b7dd8  edges land  weight 3 }
tile road { color #d8bd8a  edges land }
tile town { color #c4503f  edges land  weight 0 }
map realm {
  size 96x64
  clump lake 12
  parts lake { size 20..* }
  count town 6
  keep town 25 from town
  connect [town road]
  fewest road
}`;
