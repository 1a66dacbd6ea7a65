// The order matters: the first needs a server with no jobs, and later ones look at what earlier ones made.
import './journey.js';
import './kinds.js';
import './page.js';
