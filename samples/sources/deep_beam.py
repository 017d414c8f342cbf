from sample_sheets import Cells, Check, Checks, Diagram, Heading, Model, Sample, Text, Value, Values

WALL: list[list[float | str]] = [
    ["UNITS", "kN", "m"],
    ["SECTION", "Concrete", "=Modulus"],
    ["PROPERTY", "Concrete", "THICKNESS", "=Thickness", "NU", 0.2],
    ["NODE", "A", 0, 0],
    ["NODE", "B", "=Span", 0],
    ["NODE", "C", "=Span", "=Depth"],
    ["NODE", "D", 0, "=Depth"],
    ["NODE", "M", "=Span/2", 0],
    ["EDGESUPPORT", "A", "D", "Y"],
    ["EDGESUPPORT", "B", "C", "Y"],
    ["SUPPORT", "M", "X"],
    ["EDGE", "D", "C", "DOWN", "=Udl"],
]
MESH: list[float | str] = ["MESH", "Wall", "Concrete", "A", "B", "C", "D"]
DIVISIONS = [2, 4, 8, 16]

# The odd terms of the load's Fourier series; k is each one's wave number times the depth.
TERMS = "(2*(ROW($A$1:$A$8)-ROW($A$1))+1)"
WAVE = f"({TERMS}*PI()*Depth/Span)"
SHARE = f"8*Udl/Thickness*SIN({TERMS}*PI()/2)/({TERMS}*PI())/(SINH({WAVE})^2-{WAVE}^2)"


def convergence_row(index: int) -> list[float | str]:
    model = f"SA_MODEL({{Model.A1}}:{{Model.I{len(WALL)}}};INDEX(Meshes;{index};0))"
    row = index + 1
    return [f'={{Meshes.H{index}}}&" × "&{{Meshes.I{index}}}',
            f'=SA_RESULT({model};"SX";"M")', f"=100*({{B{row}}}/Stress-1)",
            f'=-1000*SA_RESULT({model};"DY";"M")', f"=100*({{D{row}}}/Sinking-1)"]


SAMPLE = Sample("Deep beam by finite elements", [
    Text("""A wall that spans only twice its depth, between two walls that hold its ends up. Plane sections do not stay
         plane in it, so beam theory misses both the stress and the deflection at M, the middle of its soffit."""),
    Heading("Inputs"),
    Values([
        Value("Span L", 6, "m", "Span"),
        Value("Depth h", 3, "m", "Depth"),
        Value("Thickness t", 0.25, "m", "Thickness"),
        Value("Load on top, w", 400, "kN/m", "Udl"),
        Value("Modulus E", 3e7, "kN/m²", "Modulus"),
        Value("Plates through the depth", 8, "", "Divisions"),
    ]),
    Model([*WALL, [*MESH, "=2*Divisions", "=Divisions"]]),
    Heading("Results"),
    Diagram("DEFLECTION", height=70),
    Values([
        Value("Stress at M by beam theory, 3wL²/4th²", "=3*Udl*Span^2/(4*Thickness*Depth^2)", "kN/m²", format="0"),
        Value("Stress at M by elasticity (Fourier series)",
              f"=SUMPRODUCT({SHARE}*{WAVE}*SINH({WAVE}))", "kN/m²", "Stress", "0"),
        Value("Deflection by beam theory, 5wL⁴/384EI", "=1000*5*Udl*Span^4/(32*Modulus*Thickness*Depth^3)", "mm"),
        Value("Deflection of M by elasticity",
              f"=1000*Depth/Modulus*SUMPRODUCT({SHARE}*(SINH({WAVE})/{WAVE}+COSH({WAVE})))", "mm", "Sinking"),
    ]),
    Heading("Convergence"),
    Text("SA_MODEL puts each of these rows in place of the model's last one."),
    Model([[*MESH, 2 * count, count] for count in DIVISIONS], name="Meshes", spare=0),
    Cells([["Mesh", "SX at M [kN/m²]", "Error [%]", "Deflection [mm]", "Error [%]"],
           *(convergence_row(index + 1) for index in range(len(DIVISIONS)))], name="Study"),
    Heading("Checks"),
    Checks([
        Check("Stress on the finest mesh, within 1%", "={Study.B5}", "=Stress", tolerance=0.01),
        Check("Deflection extrapolated from the two finest, within 0.02%", "=(4*{Study.D5}-{Study.D4})/3", "=Sinking",
              tolerance=2e-4),
    ]),
])
