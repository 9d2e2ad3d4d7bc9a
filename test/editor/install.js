// Runs once before the editor's test files, which start side by side and would each install code-server.
import { codeServerObstacle, installCodeServer } from '../../scripts/lib/code-server.js';
import { browserObstacle } from '../support/browser.js';

export function setup() {
  if (!browserObstacle && !codeServerObstacle()) installCodeServer();
}
