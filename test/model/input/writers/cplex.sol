<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="ortools.mps"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="19"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="1"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="2"
   maxSlack="4"/>
 <linearConstraints>
  <constraint name="wood" index="0" slack="4"/>
  <constraint name="auto_c_000000001" index="1" slack="0"/>
  <constraint name="auto_c_000000002" index="2" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x[0]" index="0" value="2"/>
  <variable name="x[1]" index="1" value="0"/>
  <variable name="b" index="2" value="1"/>
  <variable name="m" index="3" value="-1"/>
  <variable name="n" index="4" value="-2"/>
  <variable name="f" index="5" value="0"/>
 </variables>
</CPLEXSolution>
