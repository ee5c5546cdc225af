// The ES module form only passes on, so that .env is loaded once however it is asked for.
import './index.js';
