// Native HiGHS with its parallel search, through the Python package highspy.
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('solve/highs.py', import.meta.url));

export const probe = ({ python }) => [python, '-c', 'import highspy'];
export const command = (request, { python }) => [python, '-B', script, JSON.stringify(request)];
