grammar Tiles

entry TilesFile: statements+=Statement*;

Statement: Title | Sheet | Palette | Tile | Group | Rule | Learn | MapDeclaration;

Title: 'tileset' (name=ID | name=STRING);
Sheet: 'sheet' name=ID path=STRING ('tile' tile=Extent)? (gaps+=SheetGap | keys+=ColorKey | 'set' sets+=STRING)*;
ColorKey: 'transparent' color=COLOR;
SheetGap: option=('margin' | 'spacing') value=NUMBER;
Palette: 'palette' '{' (entries+=PaletteEntry ','?)* '}';
PaletteEntry: key=STRING color=COLOR;
Group: 'group' name=ID '=' tiles=TileSetExpression;

// Tiles

Tile: boundary?='boundary'? 'tile' name=ID '{' (properties+=TileProperty ','?)* '}';

TileProperty: Weight | Look | Edges | SideSockets | Rotate | Mirror;
Look: ColorLook | ImageLook | PixelsLook | ModelLook | Invisible;

Weight: 'weight' value=NUMBER;
ColorLook: 'color' color=COLOR;
ImageLook: 'image' (path=STRING | sheet=ID place=Place);
PixelsLook: 'pixels' (rows+=STRING ','?)+;
ModelLook: 'model' path=STRING;
Invisible: {infer Invisible} 'invisible';
Edges: 'edges' (fromArt?='from' 'art' | socket=Socket);
SideSockets: (sides+=SideName ','?)+ ':' socket=Socket;
Rotate: {infer Rotate} 'rotate' count=NUMBER?;
Mirror: {infer Mirror} 'mirror';

Socket: labels+=ID | '[' (labels+=ID ','?)+ ']';
Place: '(' column=NUMBER ','? row=NUMBER ')';

// Sets and rules

TileSetExpression: TileSetTerm ({infer Except.kept=current} ('except' removed+=TileSetTerm)+)?;
TileSetTerm infers TileSetExpression: AnyTile | TileList | TileReference;
AnyTile: {infer AnyTile} 'any';
TileList: {infer TileList} '[' (items+=TileSetExpression ','?)* ']';
TileReference: name=ID (variant=VARIANT | '.' border?='border' | shown=Shown)?;
Shown: '(' (column=NUMBER ','? row=NUMBER (','? file=NUMBER)? | text=STRING | color=COLOR) ')';

Rule: kind=('allow' | 'forbid') subject=TileSetExpression relation=Relation object=TileSetExpression rotated?='rotated'?;
Relation: (word=('north' | 'south' | 'east' | 'west') 'of') | word=('above' | 'below' | 'beside');

// Learning

Learn: 'learn' name=ID 'from' (paths+=STRING ','?)+ ('{' (options+=LearnOption ','?)* '}')?;
LearnOption: LearnTile | LearnWindow | LearnDepth | LearnLayer | LearnChoice | Rotate | Mirror;
LearnTile: 'tile' size=Extent;
LearnWindow: 'window' value=NUMBER;
LearnDepth: 'depth' value=NUMBER;
LearnLayer: 'layer' layer=STRING;
LearnChoice: option=('border' | 'weights') (value=ID | value='wrap');

// Maps

MapDeclaration: 'map' name=ID '{' (statements+=MapStatement ','?)* '}';

MapStatement: MapSize | MapBoundary | Setup | MapWeight | Seed | Solver;
MapSize: 'size' size=Extent;
MapBoundary: 'boundary' ((sides+=SideName ','?)+ ':')? (mode=('open' | 'wrap') | tiles=TileSetExpression);
Setup:
    kind=('pin' | 'hold') tiles=TileSetExpression 'at' region=Region
  | kind=('ban' | 'permit') tiles=TileSetExpression ('at' region=Region)?;
MapWeight: 'weight' tiles=TileSetExpression value=NUMBER ('at' region=Region)?;
Seed: 'seed' value=NUMBER;
Solver: 'solver' name=ID ('{' (options+=SolverOption ','?)* '}')?;

SolverOption: BlockOption | IntervalOption | ChoiceOption;
BlockOption: option='block' size=Extent;
IntervalOption: option=('soften' | 'erosion') low=NUMBER ('..' high=NUMBER)?;
ChoiceOption: option=('schedule' | 'inner' | 'cells') value=ID;

Region: parts+=RegionPart ','? parts+=RegionPart ','? parts+=RegionPart?;
RegionPart: all?='*' | from=NUMBER ('..' to=NUMBER)?;
Extent: text=SIZE | side=NUMBER;

SideName returns string: 'north' | 'east' | 'south' | 'west' | 'up' | 'down';

// Keywords other than any, except, open and wrap also match ID: see syntax/tokens.ts.
terminal SIZE: /\d+(\s*[xX×]\s*\d+){1,2}/;
terminal NUMBER returns number: /[-+]?(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?/;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{Nd}_]*(-[\p{L}\p{M}\p{Nd}_]+)*|`[^`\r\n]+`/u;
terminal VARIANT: /@\w*/;
terminal COLOR: /#\w*/;
terminal STRING: /"[^"\r\n]*"|'[^'\r\n]*'/;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\r\n]*/;
