// A Python solution, on the machine's CPython.
export { findPython, type Installation } from './installation.ts';
export { PythonSession, wallSeconds } from './python-session.ts';
export { isPythonSolution, studentFiles } from './student-files.ts';
export { StudentPython } from './student-python.ts';
