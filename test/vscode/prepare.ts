import { ensureCodeServer } from './install.js';

ensureCodeServer();
