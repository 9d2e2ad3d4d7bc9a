// A small file in each format that can be imported.
import { busyPng, encodePng } from './pictures.js';

const both = (a, b, direction) => [
  [a, b, direction, 1],
  [b, a, direction + 1, 1],
];
export const range = (tile, x = [], y = [], z = []) => ({ tile, x, y, z });

export const POMS = {
  name: ['0', 'sea', 'tall grass', 'rock'],
  weight: [1, 2.5, null, 1],
  rule: [
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 3],
    [3, 1],
    [0, 1],
    [1, 0],
  ].flatMap(([a, b]) => [...both(a, b, 0), ...both(a, b, 2)]),
  constraint: [{ type: 'remove', range: range([0, 1]) }],
  size: [6, 5, 1],
  tileset: { image: './stale/sheet.png', tilewidth: 2, tileheight: 2 },
};

export const WFC = `<set>
  <tiles>
    <tile name="x" symmetry="X" weight="0.5"/><tile name="i" symmetry="I"/><tile name="d" symmetry="\\"/>
    <tile name="l" symmetry="L"/><tile name="t" symmetry="T"/><tile name="f" symmetry="F"/>
  </tiles>
  <neighbors><neighbor left="x" right="x"/><neighbor left="f 5" right="l 1"/><neighbor left="i 1" right="t 3"/><neighbor left="d" right="f"/></neighbors>
  <subsets><subset name="Plain"><tile name="x"/></subset></subsets>
</set>`;

export const WANG_TSX = `<tileset name="w" tilewidth="2" tileheight="2" tilecount="4" columns="2">
 <image source="sheet.png" trans="ff00ff" width="4" height="4"/>
 <tile id="1" probability="0.5"><animation><frame tileid="0" duration="1"/></animation></tile>
 <wangsets>
  <wangset name="Corners" type="corner">
   <wangcolor name="Grass" probability="1"/><wangcolor name="Deep water" probability="0.5"/>
   <wangtile tileid="0" wangid="0,1,0,1,0,1,0,1"/><wangtile tileid="1" wangid="0,2,0,2,0,1,0,0"/>
  </wangset>
  <wangset name="Edges" type="edge"><wangcolor name="Road"/><wangtile tileid="2" wangid="1,0,0,0,1,0,0,0"/></wangset>
  <wangset name="Both" type="mixed"><wangcolor name="a"/><wangcolor name="b"/><wangtile tileid="3" wangid="1,2,1,1,1,1,1,1"/></wangset>
 </wangsets>
</tileset>`;

const COLORS = {
  '.': [255, 255, 255, 255],
  k: [0, 0, 0, 255],
  r: [255, 0, 0, 255],
  g: [0, 200, 0, 255],
  w: [155, 0, 0, 255],
};
const WANG_SHEET = encodePng(
  ['ggg.gkgkggg.....', 'ggg.gkg.ggg.....', 'ggg.gkg.ggg.....', 'w...k....r......'].map((row) =>
    [...row].map((letter) => COLORS[letter]),
  ),
);

export const IMPORT_FILES = {
  'poms.json': JSON.stringify(POMS),
  'sheet.png': busyPng(4, 4),
  'set.xml': WFC,
  ...Object.fromEntries([...'xidltf'].map((name, index) => [`set/${name}.png`, busyPng(3, 3, index)])),
  'wang.tsx': WANG_TSX,
  'wang.png': WANG_SHEET,
  'table.csv': 'a,b\nb,a\n',
};
