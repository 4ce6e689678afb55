// CP-SAT, through the Python package ortools. It reads only MPS files.
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('solve/cp_sat.py', import.meta.url));

export const probe = ({ python }) => [python, '-c', 'import ortools.linear_solver.python.model_builder_helper'];
export const command = (request, { python }) => [python, '-B', script, JSON.stringify(request)];
