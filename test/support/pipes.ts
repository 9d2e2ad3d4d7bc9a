export const PIPES = `tile empty { edges no  weight 4 }
tile straight { edges no  north south: pipe  rotate 2  weight 2 }
tile bend { edges no  north east: pipe  rotate  weight 2 }
tile tee { edges pipe  south: no  rotate  weight 0.5 }
tile end { edges no  north: pipe  rotate  weight 0.2 }
group pipes = any except empty`;
