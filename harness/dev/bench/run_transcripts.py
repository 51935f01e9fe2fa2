"""Runs transcripts in one process. Takes pairs of a folder and a transcript, and prints how many examples passed."""
import doctest
import os
import sys

passed = 0
for folder, transcript in zip(sys.argv[1::2], sys.argv[2::2]):
    os.chdir(folder)
    results = doctest.testfile(transcript, module_relative=False)
    passed += results.attempted - results.failed
print(passed)
