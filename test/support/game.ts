import { busyPng } from './pictures.js';

/** A level on the user's own tile set, with collisions, objects and a parameter. */
export const GAME_FILES = {
  'art/two.png': busyPng(24, 8),
  'art/two.tsx': `<tileset version="1.10" name="two" tilewidth="8" tileheight="8" tilecount="3" columns="3">
    <image source="two.png" width="24" height="8"/>
    <tile id="0" type="ground"><properties><property name="sound" value="tap"/></properties>
      <animation><frame tileid="0" duration="100"/><frame tileid="2" duration="50"/></animation></tile>
    <tile id="1"><objectgroup draworder="index"><object id="1" x="0" y="1.5" width="8" height="4"/>
      <object id="2" x="1" y="1"><polygon points="0,0 3,0 0,3"/></object></objectgroup></tile>
  </tileset>`,
  'game.tiles': `sheet t "art/two.tsx"
    param coins = 3 in 0..10
    tile floor { image t(0, 0)  edges a  weight 4 }
    tile wall { image t(1, 0)  edges a  properties { solid: true  damage: 3  grip: 0.5  note: "<b> & 'c'" } }
    tile secret { image t(1, 0)  edges a  weight 0.3  properties { solid: false } }
    tile coin { image t(2, 0)  edges a  weight 0  on floor  object  properties { worth: 5 } }
    tile spawn { invisible  edges a  weight 0  on floor  object }
    group blocked = any where solid
    map level { size 10x8  pin spawn at 1, 2  pin floor at 2..3, 2  pin wall at 4, 2  count spawn 1  count coin $coins  connect any except blocked }`,
};
