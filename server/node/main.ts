import { createConnection } from 'vscode-languageserver/node.js';
import { serve } from '../server.js';
import { nodePlatform } from './platform.js';

// The extension chooses the transport with a command-line flag.
serve(createConnection(), nodePlatform());
