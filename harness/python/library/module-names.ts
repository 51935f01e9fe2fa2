import { isListed } from '../values/definition.ts';

/** CPython 3.11's `sys.stdlib_module_names`. */
const STANDARD = `
  abc aifc antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii bisect
  builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys compileall
  concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses datetime dbm
  decimal difflib dis distutils doctest email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput
  fnmatch fractions ftplib functools gc genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac
  html http idlelib imaplib imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache
  locale logging lzma mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc
  nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb pickle pickletools
  pipes pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc
  pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter runpy sched secrets select
  selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile
  sre_constants sre_parse ssl stat statistics string stringprep struct subprocess sunau symtable sys sysconfig
  syslog tabnanny tarfile telnetlib tempfile termios textwrap this threading time timeit tkinter token tokenize
  tomllib trace traceback tracemalloc tty turtle turtledemo types typing unicodedata unittest urllib uu uuid venv
  warnings wave weakref webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo
  __future__ __main__ _thread`;

const WELL_KNOWN = `
  IPython PIL attr attrs bs4 cv2 dateutil django easyinput flask folium geopandas graphviz haversine hypothesis
  jutge keras lxml matplotlib mock mpmath networkx nltk numba numpy openpyxl pandas plotly polars pydantic pygame
  pylab pytest pytokr pytz requests scipy seaborn shapely six skimage sklearn sortedcontainers statsmodels sympy
  tabulate tensorflow torch tqdm typing_extensions yaml yogi`;

/** Whether this names a module of Python's standard library or of a well-known package, and so not a solution. */
export function isPythonModule(name: string): boolean {
  const [top = name] = name.split('.');
  return isListed(STANDARD, top) || isListed(WELL_KNOWN, top);
}
