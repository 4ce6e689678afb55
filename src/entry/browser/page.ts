import { App } from '../../page/app.js';
import '../../page/page.css';

new App().start();
