// The one description of the language. Completion, syntax errors, statement boundaries, references and highlighting
// are derived from it; docs/code-map.md says how. These conventions carry meaning:
//   - A doc comment on a rule is how messages name it: "Expected a size such as 16".
//   - `name` declares a name, and a cross-reference uses one. `path` and `paths` name files.
//   - A repeated part between braces is a list of items. A syntax error spoils one item.
grammar Tiles

entry TilesFile: statements+=Statement*;

/** a statement */
Statement: Title | Grid | Use | Sheet | Palette | Tile | Terrain | Group | Rule | Learn | Mover | Param | MapDeclaration;

/** What a set can name. These share one namespace. */
type TileName = Tile | Terrain | Group | Learn;

Title: 'tileset' (title=ID | title=STRING);
Grid: 'grid' kind=Choice isFlat?='flat'?;

Use: 'use' path=STRING;
Sheet: 'sheet' name=ID path=STRING ('tile' tile=Extent)? (gaps+=SheetGap | keys+=ColorKey | 'set' sets+=STRING)*;
ColorKey: 'transparent' color=COLOR;
SheetGap: option=('margin' | 'spacing') value=NUMBER;
Palette: 'palette' '{' (entries+=PaletteEntry ','?)* '}';
/** a character in quotes and its colour */
PaletteEntry: key=STRING color=COLOR;
Group: 'group' name=ID '=' tiles=TileSetExpression filters+=Where*;
Where: 'where' key=PropertyName PropertyValue?;
// `$name` is a token that matches NUMBER: see syntax/lexer.ts.
Param: 'param' name=ID '=' value=NUMBER ('in' least=NUMBER '..' most=NUMBER)?;

// Tiles

Tile: boundary?='boundary'? 'tile' name=ID '{' (properties+=TileProperty ','?)* '}';

/** a property of the tile */
TileProperty: Weight | PieceSize | Look | Edges | SideSockets | Rotate | Mirror | Properties | Ground | IsObject;
Look: ColorLook | ImageLook | PixelsLook | ModelLook | Invisible;

Weight: 'weight' value=NUMBER;
PieceSize: 'size' size=Extent;
ColorLook: 'color' color=COLOR;
ImageLook: 'image' ImageSource;
/** a file in double quotes, or a place on a sheet such as terrain(3, 1) */
fragment ImageSource: path=STRING | sheet=[Sheet:ID] place=Place;
PixelsLook: 'pixels' (rows+=STRING ','?)+;
ModelLook: 'model' path=STRING;
Invisible: {infer Invisible} 'invisible';
Edges: 'edges' (fromArt?='from' 'art' isLoose?='loosely'? | socket=Socket);
SideSockets: (sides+=SideName ','?)+ (cell=NUMBER (','? layer=NUMBER)?)? ':' socket=Socket;
Rotate: {infer Rotate} 'rotate' count=NUMBER?;
Mirror: {infer Mirror} 'mirror';
Ground: 'on' tile=TileReference;
IsObject: {infer IsObject} 'object';
Properties: {infer Properties} 'properties' '{' (entries+=PropertyEntry ','?)* '}';
/** a name, a colon and a value */
PropertyEntry: key=PropertyName ':' PropertyValue;
/** the name of a property */
PropertyName returns string: ID | STRING | 'any' | 'except' | 'open' | 'wrap';
/** a number, text in double quotes, `true` or `false` */
fragment PropertyValue: number=NUMBER | text=STRING | flag=('true' | 'false');

/** a socket: a label, or a list of labels in [ ] */
Socket: labels+=ID | '[' (labels+=ID ','?)+ ']';
Place: '(' column=NUMBER ','? row=NUMBER ')';

// Terrains

Terrain: 'terrain' name=ID 'from' (areas+=SheetArea ','?)+ ('{' (lines+=TerrainLine ','?)* '}')?;
/** an area of a sheet such as art(0..4, 0..2) */
SheetArea: sheet=[Sheet:ID] '(' columns=RegionPart ','? rows=RegionPart ')';
/** a line of the terrain */
TerrainLine: TerrainBy | Rotate | Mirror | Like | StatedLabels;
TerrainBy: 'by' kind=Choice;
Like: label=Label 'like' (isTransparent?='transparent' | sheet=[Sheet:ID] place=Place);
// The next line may start with a name too, so syntax/lookahead.ts chooses between these.
StatedLabels: sheet=[Sheet:ID] place=Place ':' (isLeftOut?='none' | FourLabels | FourLabels ','? FourLabels);
fragment FourLabels: labels+=Label ','? labels+=Label ','? labels+=Label ','? labels+=Label;
/** a label */
Label returns string: ID;

// Sets and rules

/** a tile, a group, `any` or a list in [ ] */
TileSetExpression: TileSetTerm ({infer Except.kept=current} ('except' removed+=TileSetTerm)+)?;
/** a tile, a group, `any` or a list in [ ] */
TileSetTerm infers TileSetExpression: AnyTile | TileList | TileReference;
AnyTile: {infer AnyTile} 'any';
TileList: {infer TileList} '[' (items+=TileSetExpression ','?)* ']';
TileReference: target=[TileName:ID] (variant=VARIANT | '.' border?='border' | shown=Shown variant=VARIANT?)?;
Shown: '(' (column=NUMBER ','? row=NUMBER (','? file=NUMBER)? | text=STRING | color=COLOR) ')';

Rule: kind=('allow' | 'forbid') subject=TileSetExpression relation=Relation object=TileSetExpression rotated?='rotated'?;
/** `beside`, `above`, `below`, or a side and `of` */
Relation: word='beside' | (word=Direction 'of') | word=('above' | 'below');

// Learning

Learn: 'learn' name=ID 'from' (paths+=STRING ','?)+ ('{' (options+=LearnOption ','?)* '}')?;
/** an option of `learn` */
LearnOption: LearnTile | LearnWindow | LearnDepth | LearnLayer | LearnChoice | Rotate | Mirror;
LearnTile: 'tile' size=Extent;
LearnWindow: 'window' value=NUMBER;
LearnDepth: 'depth' value=NUMBER;
LearnLayer: option=('layer' | 'hide' | 'objects' | 'level') (layers+=STRING ','?)+;
LearnChoice: option=('border' | 'weights') value=Choice;

// Movers

Mover: 'mover' name=ID '{' (abilities+=Ability ','?)* '}';
/** an ability of the mover */
Ability: Footing | Jump | Height | Key;
Footing: kind=('through' | 'on' | 'climb') tiles=TileSetExpression;
Jump: 'jump' up=NUMBER 'up' across=NUMBER 'across';
Height: 'height' value=NUMBER;
Key: 'key' key=TileSetExpression 'opens' opens=TileSetExpression;

// Maps

MapDeclaration: 'map' name=ID '{' (statements+=MapStatement ','?)* '}';

/** a statement of the map */
MapStatement: MapSize | MapBoundary | Over | Frozen | PinFrom | Setup | MapWeight | Seed | Solver | Requirement | Match | Clump | Fewest | Retouch;
MapSize: 'size' (size=Extent | isEndless?='endless' ('x' depth=NUMBER)?);
MapBoundary: 'boundary' Outside;
/** tiles, `open` or `wrap`, or sides and a colon before them */
fragment Outside: ((sides+=SideName ','?)+ ':')? (mode=('open' | 'wrap') | tiles=TileSetExpression);
Setup:
    kind=('pin' | 'hold') tiles=TileSetExpression 'at' region=Region
  | kind=('ban' | 'permit') tiles=TileSetExpression ('at' region=Region)?;
Over: 'over' map=[MapDeclaration:ID];
Frozen: 'frozen' path=STRING;
PinFrom: 'pin' 'from' path=STRING ('at' corner+=NUMBER ','? corner+=NUMBER (','? corner+=NUMBER)?)? isLoose?='loosely'?;
MapWeight: 'weight' tiles=TileSetExpression value=NUMBER ('..' bright=NUMBER 'from' path=STRING)? ('at' region=Region)?;
Match: 'match' wanted=('weights' | 'sample');
Clump: 'clump' tiles=TileSetExpression across=NUMBER;
Fewest: 'fewest' tiles=TileSetExpression;
Seed: 'seed' value=NUMBER;
Solver: 'solver' algorithm=Choice ('{' (options+=SolverOption ','?)* '}')?;

Retouch: {infer Retouch} 'retouch' turn=NUMBER? '{' (lines+=RetouchLine ','?)* '}';
/** `pin`, `ban`, `erase` or `reroll` */
RetouchLine: Touch | Erase | Reroll;
Touch infers Setup:
    kind='pin' tiles=TileSetExpression 'at' region=Region | kind='ban' tiles=TileSetExpression ('at' region=Region)?;
Erase: 'erase' kind=('pin' | 'ban') 'at' region=Region;
Reroll: 'reroll' seed=NUMBER 'at' region=Region;

Requirement: Count | Connect | Keep | Run | Symmetry | Reach | Parts;
Count: 'count' tiles=TileSetExpression amount=Amount ('at' region=Region)?;
Connect:
    'connect' tiles=TileSetExpression ('through' through=TileSetExpression)? ('along' along=Socket)?
    ('{' (options+=ConnectOption ','?)* '}')?;
Keep: 'keep' tiles=TileSetExpression (distance=NUMBER 'from' | isNear?='within' distance=NUMBER 'of') others=TileSetExpression;
Run: 'run' tiles=TileSetExpression length=Amount 'along' axis=Choice;
Symmetry: 'symmetry' ('mirror' axis=Choice | 'rotate' turns=NUMBER);

Reach:
    'reach' (isOneOf?='one' 'of')? targets=TileSetExpression ('at' targetRegion=Region)?
    'from' starts=TileSetExpression ('at' startRegion=Region)? 'by' mover=[Mover:ID]
    ('{' (options+=ReachOption ','?)* '}')?;
Parts:
    'parts' tiles=TileSetExpression ('along' along=Socket)? ('with' holding=TileSetExpression)?
    ('without' lacking=TileSetExpression)? '{' (options+=PartsOption ','?)* '}';

/** an option of `reach` */
ReachOption: Steps | Traps | Needs;
Traps: 'traps' value=Choice;
Needs: 'needs' tiles=TileSetExpression;

/** what the parts must have */
PartsOption: PartsAmount | PartsCount;
PartsAmount: measure=('number' | 'size') amount=Amount;
PartsCount: measure=('count' | 'beside') tiles=TileSetExpression amount=Amount;

/** an option of `connect` */
ConnectOption: Loops | Routes | Steps;
Loops: 'loops' value=Choice;
Routes: 'routes' value=NUMBER;
Steps: 'steps' length=Amount;

/** a number, or a range such as 3..5 or 3..* */
Amount: least=NUMBER percents+='%'? ('..' (most=NUMBER percents+='%'? | isOpen?='*'))?;

/** an option of the solver */
SolverOption: BlockOption | IntervalOption | ChoiceOption;
BlockOption: option='block' size=Extent;
IntervalOption: option=('soften' | 'erosion') low=NUMBER ('..' high=NUMBER)?;
ChoiceOption: option=('schedule' | 'inner' | 'cells') value=Choice;

/** a place such as 4, 7 */
Region:
    parts+=RegionPart ','? parts+=RegionPart ','? parts+=RegionPart?
    | (color=COLOR | value=STRING | value=ID) 'in' path=STRING
    | tiles=TileSetExpression 'in' map=[MapDeclaration:ID];
/** a coordinate: a number, a range such as 2..7, or `*` */
RegionPart: all?='*' | from=NUMBER ('..' to=NUMBER)?;
/** a size such as 16 or 64x48 */
Extent: text=SIZE | side=NUMBER;

/** one of its choices */
Choice returns string: ID | 'wrap';
/** the name of a side */
SideName returns string: Direction | 'up' | 'down';

Direction returns string:
    'north' | 'east' | 'south' | 'west' | 'northeast' | 'southeast' | 'southwest' | 'northwest';

// Keywords other than any, except, open and wrap also match ID: see syntax/lexer.ts.
/** a size such as 64x48 */
terminal SIZE: /\d+(\s*[xX×]\s*\d+){1,2}/;
/** a number */
terminal NUMBER returns number: /[-+]?(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?/;
/** a name */
terminal ID: /[\p{L}_][\p{L}\p{M}\p{Nd}_]*(-[\p{L}\p{M}\p{Nd}_]+)*|`[^`\r\n]+`/u;
/** a variant such as `@90` */
terminal VARIANT: /@\w*/;
/** a colour such as #5fae4e */
terminal COLOR: /#\w*/;
/** text in double quotes */
terminal STRING: /"[^"\r\n]*"|'[^'\r\n]*'/;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\r\n]*/;
