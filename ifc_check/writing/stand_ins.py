"""Rules that take over from one another as a design changes, such as when a section becomes compact.

A rule says nothing where it does not apply. What the others of its family say there shows that the place was
checked all the same.
"""

_FAMILIES = (
    (
        "girder.flexure-compact",
        "girder.flexure-noncompact",
        "girder.flexure-appendix-a",
        "girder.compression-flange",
        "girder.tension-flange",
        "girder.braced-flange",
        "girder.lateral-bending",
    ),
    ("girder.service-flanges", "girder.service-web", "girder.service-deck"),
    ("girder.construction-flanges", "girder.construction-web"),
    ("girder.shear", "girder.web-fatigue", "girder.construction-shear"),
    ("girder.bearing-stiffener", "girder.concentrated-load"),
    ("girder.stiffener-width", "girder.stiffener-rigidity"),
    (
        "member.tension",
        "member.compression",
        "member.flexure",
        "member.shear",
        "member.interaction",
        "member.slenderness",
        "member.proportions",
        "member.stiffeners",
    ),
)
STAND_INS = {rule: [other for other in family if other != rule] for family in _FAMILIES for rule in family}
