/* One walk over the translation unit, in source order. A type is described by its typedefs and by
 * what lies under them. */
#include <string.h>

#include "extract/clang/unit.h"
#include "support/utf8.h"

/* `struct pair`, or NULL if the struct, union or enum has no tag. From version 16 a cursor without
 * a tag is spelled as its typedef, so this asks the type. That is spelled as the typedef alone, or
 * with "(unnamed at …)". */
static const char *tag_name(const Unit *unit, CXCursor declaration) {
    const char *name = unit_string(unit, clang_getTypeSpelling(clang_getCursorType(declaration)));
    return strchr(name, ' ') && !strchr(name, '(') ? name : NULL;
}

/* Adds the names that the type goes through, and returns what is under them. */
static CXType unwrap(const Unit *unit, CXType type, Strings *names) {
    for (;;) {
        if (type.kind == CXType_Elaborated) {
            type = clang_Type_getNamedType(type);
        } else if (type.kind == CXType_Typedef) {
            CXCursor declaration = clang_getTypeDeclaration(type);
            PUSH(unit->arena, *names, unit_string(unit, clang_getCursorSpelling(declaration)));
            type = clang_getTypedefDeclUnderlyingType(declaration);
        } else {
            break;
        }
    }
    if (type.kind == CXType_Unexposed) type = clang_getCanonicalType(type);
    if (type.kind == CXType_Record || type.kind == CXType_Enum) {
        const char *tag = tag_name(unit, clang_getTypeDeclaration(type));
        if (tag) PUSH(unit->arena, *names, tag);
    }
    return type;
}

/* clang_getUnqualifiedType is only in version 16 and later. */
static const char *identity_of(const Unit *unit, CXType canonical) {
    if (canonical.kind >= CXType_FirstBuiltin && canonical.kind <= CXType_LastBuiltin)
        return unit_string(unit, clang_getTypeKindSpelling(canonical.kind));
    if (canonical.kind == CXType_Pointer)
        return arena_format(
            unit->arena, "*%s",
            unit_string(unit, clang_getTypeSpelling(clang_getPointeeType(canonical))));
    if (canonical.kind == CXType_Atomic || canonical.kind == CXType_Complex ||
        canonical.kind == CXType_Vector) {
        CXType inner = canonical.kind == CXType_Atomic ? clang_Type_getValueType(canonical)
                                                       : clang_getElementType(canonical);
        return arena_format(unit->arena, "%d of %lld %s", (int)canonical.kind,
                            clang_getNumElements(canonical),
                            identity_of(unit, clang_getCanonicalType(inner)));
    }
    if (canonical.kind == CXType_Record || canonical.kind == CXType_Enum)
        canonical = clang_getCursorType(clang_getTypeDeclaration(canonical));
    return arena_format(unit->arena, "=%s", unit_string(unit, clang_getTypeSpelling(canonical)));
}

static bool is_value(CXType canonical) {
    if (canonical.kind == CXType_Record || canonical.kind == CXType_Enum)
        return !clang_Cursor_isNull(clang_getCursorDefinition(clang_getTypeDeclaration(canonical)));
    return canonical.kind != CXType_Void && canonical.kind != CXType_FunctionProto &&
           canonical.kind != CXType_FunctionNoProto &&
           clang_getArrayElementType(canonical).kind == CXType_Invalid;
}

static const char *qualifiers_of(CXType canonical) {
    static const char *const all[] = {
        "",          "const ",          "volatile ",          "const volatile ",
        "restrict ", "const restrict ", "volatile restrict ", "const volatile restrict "};
    return all[(clang_isConstQualifiedType(canonical) ? 1 : 0) +
               (clang_isVolatileQualifiedType(canonical) ? 2 : 0) +
               (clang_isRestrictQualifiedType(canonical) ? 4 : 0)];
}

static CType describe(const Unit *unit, CXType type, bool with_pointee) {
    CXType canonical = clang_getCanonicalType(type);
    CType described = {.spelling = unit_string(unit, clang_getTypeSpelling(type)),
                       .identity = identity_of(unit, canonical),
                       .qualifiers = qualifiers_of(canonical),
                       .is_const = clang_isConstQualifiedType(canonical),
                       .is_value = is_value(canonical)};
    CXType under = unwrap(unit, type, &described.names);
    if (with_pointee && under.kind == CXType_Pointer) {
        CType pointee = describe(unit, clang_getPointeeType(under), false);
        described.pointee = arena_copy(unit->arena, &pointee, sizeof pointee);
    }
    return described;
}

static CType describe_type(const Unit *unit, CXType type) { return describe(unit, type, true); }

typedef struct {
    CXFile file;
    unsigned offset;
} FileOffset;

typedef struct {
    Unit *unit;
    FileOffset last_marked; /* where the last declaration with marks began */
    Declarations declarations;
    /* The places of the misplaced marks that have been reported. A struct is also visited under
     * its variables, so one can be met twice. */
    Interner strays;
    Interner numbers, instances; /* of the marks in the view; an instance is a number at a place */
    Interner arguments;          /* of those marks, such as the f of WHEN(f) */
    VECTOR(CXCursor) unlisted;   /* the functions of system headers, which are many */
} CursorWalk;

static bool read_mark(Unit *unit, CXCursor cursor, Mark *mark) {
    return clang_getCursorKind(cursor) == CXCursor_AnnotateAttr &&
           parse_mark(unit_string(unit, clang_getCursorSpelling(cursor)),
                      unit_location(unit, clang_getCursorLocation(cursor)), mark);
}

typedef struct {
    Arena *arena;
    VECTOR(CXCursor) list;
} CursorList;

static enum CXChildVisitResult add_attribute(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    CursorList *attributes = data;
    if (clang_isAttribute(clang_getCursorKind(cursor)))
        PUSH(attributes->arena, attributes->list, cursor);
    return CXChildVisit_Continue;
}

/* With those that it inherits from earlier declarations. */
static CursorList attributes_of(const Unit *unit, CXCursor cursor) {
    CursorList attributes = {.arena = unit->arena};
    if (clang_Cursor_hasAttrs(cursor)) clang_visitChildren(cursor, add_attribute, &attributes);
    return attributes;
}

/* False if the mark has been met before, on an earlier declaration. The compiler is not given
 * arguments that are not UTF-8, of which it would warn, or that hold a mark. */
static bool add_to_view(CursorWalk *walk, CXCursor attribute, const Mark *mark) {
    View *view = &walk->declarations.view;
    CXSourceLocation location = clang_getCursorLocation(attribute);
    int instance[] = {mark->number, (int)location.int_data};
    if (!intern_new(&walk->instances, instance, sizeof instance)) return false;
    if (mark->kind == MARK_PARSER) return true;
    if (!intern_new(&walk->numbers, &mark->number, sizeof mark->number)) {
        view->copy_count++;
        return true;
    }
    SeenMark seen = {
        .kind = mark_name(mark->kind), .number = mark->number, .last_line = mark->line};
    if (is_utf8(bytes_of(mark->arguments))) seen.arguments = mark->arguments;
    for (const char *at = mark->arguments; (at = strstr(at, "__annotate__(\"ordo_")); at++) {
        view->inner_count++;
        seen.arguments = NULL;
    }
    unsigned first_line;
    clang_getPresumedLocation(location, NULL, &first_line, NULL);
    seen.first_line = (int)first_line;
    PUSH(walk->unit->arena, view->marks, seen);
    return true;
}

static bool has_equal(Marks marks, const Mark *mark) {
    FOR_EACH(const Mark, other, marks)
        if (other->kind == mark->kind && !strcmp(other->arguments, mark->arguments)) return true;
    return false;
}

/* An inherited mark is left out if the declaration repeats it. */
static Marks marks_of(CursorWalk *walk, CXCursor cursor) {
    Unit *unit = walk->unit;
    CursorList attributes = attributes_of(unit, cursor);
    Marks marks = {0}, inherited = {0};
    Mark mark;
    FOR_EACH(const CXCursor, attribute, attributes.list) {
        if (!read_mark(unit, *attribute, &mark)) continue;
        Marks *list = add_to_view(walk, *attribute, &mark) ? &marks : &inherited;
        PUSH(unit->arena, *list, mark);
        intern_string(&walk->arguments, mark.arguments);
    }
    Marks all = {0};
    FOR_EACH(const Mark, earlier, inherited)
        if (!has_equal(marks, earlier) && !has_equal(all, earlier))
            PUSH(unit->arena, all, *earlier);
    PUSH_ALL(unit->arena, all, marks);
    return all;
}

static Place place_of(CXCursor cursor) {
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_TypedefDecl: return PLACE_TYPEDEF;
    case CXCursor_StructDecl:
    case CXCursor_UnionDecl:
    case CXCursor_EnumDecl: return PLACE_TAG;
    case CXCursor_FunctionDecl: return PLACE_FUNCTION;
    case CXCursor_VarDecl: return PLACE_VARIABLE;
    default: return PLACE_ELSEWHERE;
    }
}

static bool precedes(FileOffset a, FileOffset b) {
    return clang_File_isEqual(a.file, b.file) && a.offset < b.offset;
}

static FileOffset beginning_of(CXCursor cursor) {
    FileOffset at;
    clang_getExpansionLocation(clang_getRangeStart(clang_getCursorExtent(cursor)), &at.file, NULL,
                               NULL, &at.offset);
    return at;
}

/* From version 16 the extent of a declaration leaves out the attributes before it, so this looks at
 * them too. Those that lie before the last marked declaration are inherited. */
static const char *doc_of(CursorWalk *walk, CXCursor cursor) {
    const Unit *unit = walk->unit;
    CursorList attributes = attributes_of(unit, cursor);
    FileOffset at = beginning_of(cursor), previous = walk->last_marked;
    walk->last_marked = at;
    FOR_EACH(const CXCursor, attribute, attributes.list) {
        FileOffset begin = beginning_of(*attribute);
        if (precedes(begin, at) && !precedes(begin, previous)) at = begin;
    }
    Bytes source = {0};
    if (at.file) source.data = clang_getFileContents(unit->translation, at.file, &source.length);
    return source.data ? comment_before(unit->arena, source, at.offset) : NULL;
}

/* To the user, a parameter that ORDO_UNNAMED_ names has no name. */
static CParameter describe_parameter(CursorWalk *walk, CXCursor cursor) {
    Unit *unit = walk->unit;
    const char *name = unit_string(unit, clang_getCursorSpelling(cursor));
    return (CParameter){
        .name = *name && !starts_with(name, "ordo_unnamed_") ? name : NULL,
        .type = describe_type(unit, clang_getCursorType(cursor)),
        .marks = marks_of(walk, cursor),
        .at = unit_location(unit, clang_getRangeStart(clang_getCursorExtent(cursor)))};
}

static bool is_static(CXCursor cursor) {
    return clang_getCursorLinkage(cursor) == CXLinkage_Internal;
}

static enum CXChildVisitResult find_body(CXCursor cursor, CXCursor parent, CXClientData body) {
    (void)parent;
    if (clang_getCursorKind(cursor) == CXCursor_CompoundStmt) *(CXCursor *)body = cursor;
    return CXChildVisit_Continue;
}

/* Older versions of libclang count parameters in 16 bits, and drop the rest without a word. Their
 * commas are then left between the last parameter that is known and the body. */
static bool has_lost_parameters(const Unit *unit, CXCursor function) {
    int count = clang_Cursor_getNumArguments(function);
    FileOffset from = beginning_of(
                   count > 0 ? clang_Cursor_getArgument(function, (unsigned)count - 1) : function),
               end;
    clang_getExpansionLocation(clang_getRangeEnd(clang_getCursorExtent(function)), &end.file, NULL,
                               NULL, &end.offset);
    if (!precedes(from, end) || end.offset - from.offset <= UINT16_MAX) return false;
    CXCursor body = clang_getNullCursor();
    clang_visitChildren(function, find_body, &body);
    if (!clang_Cursor_isNull(body)) end = beginning_of(body);
    const char *source = clang_getFileContents(unit->translation, from.file, NULL);
    int commas = 0;
    for (unsigned at = from.offset; source && precedes(from, end) && at < end.offset; at++)
        commas += source[at] == ',';
    return commas >= UINT16_MAX;
}

static void describe_function(CursorWalk *walk, CXCursor cursor, Declaration *function) {
    Unit *unit = walk->unit;
    CXType type = clang_getCanonicalType(clang_getCursorType(cursor));
    function->type = describe_type(unit, clang_getCursorResultType(cursor));
    function->is_variadic = type.kind == CXType_FunctionProto && clang_isFunctionTypeVariadic(type);
    if (function->marks.count && has_lost_parameters(unit, cursor))
        report_error(unit->diagnostics, function->at, "`%s` passes the limit of %d parameters",
                     function->name, UINT16_MAX);
    function->is_static = is_static(cursor);
    function->is_definition = clang_isCursorDefinition(cursor);
    for (int i = 0; i < clang_Cursor_getNumArguments(cursor); i++)
        PUSH(unit->arena, function->parameters,
             describe_parameter(walk, clang_Cursor_getArgument(cursor, (unsigned)i)));
}

static bool is_users(CXCursor cursor) {
    return !clang_Location_isInSystemHeader(clang_getCursorLocation(cursor));
}

static bool is_named_by_mark(const CursorWalk *walk, CXCursor cursor) {
    const char *name = unit_string(walk->unit, clang_getCursorSpelling(cursor));
    return intern_find_string(&walk->arguments, name) != NONE;
}

/* Any typedef may lead to a marked one, and any function may be named by a mark. */
static bool is_wanted(const CursorWalk *walk, CXCursor cursor, Place place, Marks marks) {
    if (marks.count || place == PLACE_TYPEDEF) return true;
    return place == PLACE_FUNCTION &&
           (is_users(cursor) || is_static(cursor) || is_named_by_mark(walk, cursor));
}

static void add_cursor(CursorWalk *walk, CXCursor cursor, Place place) {
    Unit *unit = walk->unit;
    Declaration declaration = {.place = place, .marks = marks_of(walk, cursor)};
    if (!is_wanted(walk, cursor, place, declaration.marks)) {
        if (place == PLACE_FUNCTION) PUSH(unit->arena, walk->unlisted, cursor);
        return;
    }
    declaration.at = unit_location(unit, clang_getCursorLocation(cursor));
    declaration.name = place == PLACE_TAG ? tag_name(unit, cursor)
                                          : unit_string(unit, clang_getCursorSpelling(cursor));
    if (!declaration.name) {
        report_error(unit->diagnostics, declaration.marks.items[0].at,
                     "this type has no tag, so %s must stand before its typedef",
                     mark_name(declaration.marks.items[0].kind));
        return;
    }
    if (place == PLACE_FUNCTION)
        describe_function(walk, cursor, &declaration);
    else
        declaration.type = describe_type(unit, clang_getCursorType(cursor));
    if (declaration.marks.count) declaration.doc = doc_of(walk, cursor);
    add_declaration(unit->arena, &walk->declarations, declaration);
}

static enum CXChildVisitResult report_strays(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    CursorWalk *walk = data;
    Mark mark;
    if (!read_mark(walk->unit, cursor, &mark)) return CXChildVisit_Recurse;
    uintptr_t place[] = {(uintptr_t)mark.at.file, (uintptr_t)mark.at.line,
                         (uintptr_t)mark.at.column};
    if (intern_new(&walk->strays, place, sizeof place))
        check_marks((Marks){.items = &mark, .count = 1}, PLACE_ELSEWHERE, walk->unit->diagnostics);
    return CXChildVisit_Continue;
}

static enum CXChildVisitResult visit_declaration(CXCursor cursor, CXCursor parent,
                                                 CXClientData walk);

/* Visits what is inside a declaration at file scope. A tag that is declared in a struct is at file
 * scope too. One that is declared in any other declaration is also that declaration's sibling. */
static enum CXChildVisitResult visit_inside(CXCursor cursor, CXCursor parent, CXClientData data) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (clang_isAttribute(kind) ||
        (kind == CXCursor_ParmDecl && place_of(parent) == PLACE_FUNCTION))
        return CXChildVisit_Continue;
    if (place_of(cursor) == PLACE_TAG) {
        if (place_of(parent) == PLACE_TAG) visit_declaration(cursor, parent, data);
    } else if (kind != CXCursor_FieldDecl || clang_Cursor_hasAttrs(cursor)) {
        clang_visitChildren(cursor, report_strays, data);
    }
    return CXChildVisit_Continue;
}

static enum CXChildVisitResult visit_declaration(CXCursor cursor, CXCursor parent,
                                                 CXClientData walk) {
    (void)parent;
    Place place = place_of(cursor);
    if (place == PLACE_ELSEWHERE) return CXChildVisit_Continue;
    add_cursor(walk, cursor, place);
    if (is_users(cursor) || place == PLACE_TAG) clang_visitChildren(cursor, visit_inside, walk);
    return CXChildVisit_Continue;
}

Declarations collect_declarations(Unit *unit) {
    CursorWalk walk = {.unit = unit,
                       .declarations.names.arena = unit->arena,
                       .strays.arena = unit->arena,
                       .arguments.arena = unit->arena,
                       .numbers.arena = unit->arena,
                       .instances.arena = unit->arena};
    clang_visitChildren(clang_getTranslationUnitCursor(unit->translation), visit_declaration,
                        &walk);
    FOR_EACH(const CXCursor, function, walk.unlisted)
        if (is_named_by_mark(&walk, *function)) add_cursor(&walk, *function, PLACE_FUNCTION);
    return walk.declarations;
}
