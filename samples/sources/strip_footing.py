from sample_sheets import Beside, Check, Checks, Diagram, Heading, Model, Sample, Table, Text, Value, Values

SAMPLE = Sample("Strip footing on elastic ground", [
    Text("""A concrete strip under three columns. The ground is a Winkler bed, whose modulus is that of the subgrade
         times the strip's width. The support at A only stops the strip from sliding."""),
    Heading("Inputs"),
    Values([
        Value("Length L", 12, "m", "Length"),
        Value("Width b", 1.5, "m", "Width"),
        Value("Depth d", 0.7, "m", "Depth"),
        Value("Modulus of the concrete E", 30000000, "kN/m²", "Modulus"),
        Value("Modulus of the subgrade", 30000, "kN/m³", "Subgrade"),
        Value("Middle column P", 1200, "kN", "Middle"),
        Value("Each end column Q", 450, "kN", "Outer"),
        Value("Own weight w", "=25*Width*Depth", "kN/m", "Weight"),
        Value("Modulus of the bed k", "=Subgrade*Width", "kN/m²", "Bed"),
    ]),
    Model("""
        UNITS, kN, m
        SHAPE, Strip, =Modulus, RECTANGLE, =Width, =Depth
        SPAN, =Length, Strip
        SUPPORT, A, X
        FOUNDATION, AB, =Bed
        UDL, AB, DOWN, =Weight
        POINT, AB, DOWN, =Middle, =Length/2
        LOAD, A, DOWN, =Outer
        LOAD, B, DOWN, =Outer
    """),
    Heading("Results"),
    Diagram("STRUCTURE", height=48),
    Diagram("PRESSURE", height=42),
    Diagram("M", height=50),
    Beside(Diagram("V", columns=5, height=45), Diagram("DEFLECTION", height=45)),
    Table("SA_FRAMESOLVE", '"STATIONS"', title="Along the strip"),
    Heading("Checks by Hetényi's solutions for a finite beam"),
    Values([
        Value("β = (k / 4EI)^¼", "=(Bed/(4*Modulus*Width*Depth^3/12))^0.25", "1/m", "Beta"),
        Value("λ = βL", "=Beta*Length", "", "Lambda"),
        Value("D = sinh λ + sin λ", "=SINH(Lambda)+SIN(Lambda)", "", "Divisor"),
        Value("c = cosh ½λ · cos ½λ", "=COSH(Lambda/2)*COS(Lambda/2)", "", "Carried"),
    ]),
    Checks([
        Check("Middle, M: [P(cosh λ − cos λ)/4 − 2Q sinh ½λ sin ½λ] / βD", '=SA_RESULT(Model;"M";"AB";Length/2)',
              "=(Middle*(COSH(Lambda)-COS(Lambda))/4-2*Outer*SINH(Lambda/2)*SIN(Lambda/2))/(Beta*Divisor)"),
        Check("Middle, pressure: w + β[P(cosh λ + cos λ + 2)/2 + 4Qc] / D",
              '=SA_RESULT(Model;"PRESSURE";"AB";Length/2)',
              "=Weight+Beta*(Middle*(COSH(Lambda)+COS(Lambda)+2)/2+4*Outer*Carried)/Divisor"),
        Check("End, settlement in mm: {w + 2β[Pc + Q(cosh λ + cos λ)] / D} / k", '=-1000*SA_RESULT(Model;"DY";"A")',
              "=1000*(Weight+2*Beta*(Middle*Carried+Outer*(COSH(Lambda)+COS(Lambda)))/Divisor)/Bed"),
    ]),
])
