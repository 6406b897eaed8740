/* The names that a file keeps to itself. */
#include "extract/clang/unit.h"

typedef struct {
    const Unit *unit;
    Strings names;
} NameWalk;

static enum CXChildVisitResult add_name(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    NameWalk *walk = data;
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_EnumDecl:
    case CXCursor_StructDecl:
    case CXCursor_UnionDecl: return CXChildVisit_Recurse;
    case CXCursor_FunctionDecl:
    case CXCursor_VarDecl:
        if (clang_getCursorLinkage(cursor) != CXLinkage_Internal ||
            clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)))
            return CXChildVisit_Continue;
        break;
    case CXCursor_TypedefDecl:
    case CXCursor_EnumConstantDecl: break;
    default: return CXChildVisit_Continue;
    }
    PUSH(walk->unit->arena, walk->names, unit_string(walk->unit, clang_getCursorSpelling(cursor)));
    return CXChildVisit_Continue;
}

Strings unit_private_names(const Unit *unit) {
    NameWalk walk = {.unit = unit};
    clang_visitChildren(clang_getTranslationUnitCursor(unit->translation), add_name, &walk);
    return walk.names;
}
