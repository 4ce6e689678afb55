import { App } from '../../apps/service/page/app.js';
import '../../apps/service/page/page.css';

new App().start();
