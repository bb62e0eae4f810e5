<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-quarbor-run">
    <comment>Quarbor saved run</comment>
    <sub-class-of type="application/json"/>
    <icon name="quarbor"/>
    <glob pattern="*.quarbor"/>
  </mime-type>
  <mime-type type="application/x-quarbor-lesson">
    <comment>Quarbor lesson</comment>
    <sub-class-of type="application/json"/>
    <icon name="quarbor"/>
    <glob pattern="*.lesson"/>
  </mime-type>
  <mime-type type="application/x-cp-profiler-stream">
    <comment>A solver's search tree</comment>
    <icon name="quarbor"/>
    <glob pattern="*.cpstream"/>
  </mime-type>
  <mime-type type="text/x-minizinc">
    <comment>MiniZinc model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mzn"/>
  </mime-type>
  <mime-type type="application/x-minizinc-project">
    <comment>MiniZinc project</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.mzp"/>
  </mime-type>
  <mime-type type="text/x-flatzinc">
    <comment>FlatZinc model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.fzn"/>
  </mime-type>
  <mime-type type="text/x-sudoku">
    <comment>Sudoku puzzle</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.sdk"/>
    <glob pattern="*.sdm"/>
  </mime-type>
</mime-info>
