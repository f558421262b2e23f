#include "base/model_import.h"

#include "config.h"

#if HAVE_ASSIMP

#include "base/dvec.h"
#include "base/model_files.h"
#include "base/path.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <stdlib.h>
#include <string.h>

/* Where normals must be made, faces that meet at more than this many degrees keep a sharp edge. */
#define CREASE_DEGREES 50.0F

static DVec3 from_assimp(struct aiVector3D v) { return dvec(v.x, v.y, v.z); }

/* IEC 61966-2-1. glTF's colours are linear; those of the other formats are taken as they would be shown. */
static float shown(float value, bool is_linear) {
    double share = clamp(value, 0, 1);
    if (!is_linear)
        return (float)share;
    return (float)(share <= 0.0031308 ? 12.92 * share : 1.055 * pow(share, 1 / 2.4) - 0.055);
}

static void take_color(struct aiColor4D color, bool is_linear, float out[3]) {
    out[0] = shown(color.r, is_linear);
    out[1] = shown(color.g, is_linear);
    out[2] = shown(color.b, is_linear);
}

static DVec3 unit_or(DVec3 v, DVec3 otherwise) {
    double length = dvec_length(v);
    return isfinite(length) && length > 0 ? dvec_scale(v, 1 / length) : otherwise;
}

static ModelVertex take_vertex(const struct aiMesh *mesh, unsigned index, bool is_gltf) {
    ModelVertex vertex = {.color = {1, 1, 1}, .tangent[3] = 1};
    DVec3 normal = mesh->mNormals ? unit_or(from_assimp(mesh->mNormals[index]), dvec(0, 0, 0)) : dvec(0, 0, 0);
    DVec3 tangent = unit_or(dvec_cross(dvec(0, 1, 0), normal), dvec(1, 0, 0));
    if (mesh->mTangents && mesh->mBitangents) {
        tangent = unit_or(from_assimp(mesh->mTangents[index]), tangent);
        vertex.tangent[3] = dvec_dot(dvec_cross(normal, tangent), from_assimp(mesh->mBitangents[index])) < 0 ? -1 : 1;
    }
    dvec_to_floats(from_assimp(mesh->mVertices[index]), vertex.position);
    dvec_to_floats(normal, vertex.normal);
    dvec_to_floats(tangent, vertex.tangent);
    if (mesh->mTextureCoords[0]) { /* Assimp counts from the bottom */
        vertex.uv[0] = mesh->mTextureCoords[0][index].x;
        vertex.uv[1] = 1 - mesh->mTextureCoords[0][index].y;
    }
    if (mesh->mColors[0])
        take_color(mesh->mColors[0][index], is_gltf, vertex.color);
    return vertex;
}

/* Exporters write paths from the machine that they ran on, so the bare name is tried too. */
static void find_texture_file(const char *model_path, char *name, char out[PATH_SIZE]) {
    for (char *slash = name; (slash = strchr(slash, '\\'));)
        *slash = '/';
    path_beside(model_path, name, out);
    const char *last = strrchr(name, '/');
    if (!path_is_file(out) && last)
        path_beside(model_path, last + 1, out);
}

/* A packed texture is named "*0", "*1" and so on. One with no height holds a whole picture file. */
static void take_packed(const struct aiScene *scene, const char *name, Model *model, ModelPart *part) {
    unsigned long index = strtoul(name + 1, NULL, 10);
    if (index >= scene->mNumTextures || scene->mTextures[index]->mHeight != 0)
        return;
    const struct aiTexture *texture = scene->mTextures[index];
    if ((size_t)model->packed.count + texture->mWidth > MODEL_FILE_LIMIT)
        return;
    part->packed_first = model->packed.count;
    part->packed_count = (int)texture->mWidth;
    model->packed.count += part->packed_count;
    ARRAY_RESERVE(model->packed, model->packed.count);
    memcpy(model->packed.items + part->packed_first, texture->pcData, texture->mWidth);
}

static bool is_gltf_file(const char *path) { return text_ends_in(path, ".gltf") || text_ends_in(path, ".glb"); }

static void take_material(const struct aiScene *scene, const struct aiMesh *mesh, const char *path, Model *model,
                          ModelPart *part) {
    const struct aiMaterial *material = scene->mMaterials[mesh->mMaterialIndex];
    struct aiString name = {0};
    struct aiColor4D color = {1, 1, 1, 1};
    bool is_gltf = is_gltf_file(path);
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    /* Assimp makes up a material for a file that has none. */
    bool is_given = is_gltf || (text_ends_in(path, ".obj") && strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0);
    bool has_texture = aiGetMaterialTexture(material, aiTextureType_DIFFUSE, 0, &name, NULL, NULL, NULL, NULL, NULL,
                                            NULL) == aiReturn_SUCCESS;
    if (has_texture && name.data[0] == '*')
        take_packed(scene, name.data, model, part);
    else if (has_texture)
        find_texture_file(path, name.data, part->texture);
    if (is_gltf || (is_given && !path_is_file(part->texture))) /* in the others, a texture replaces the colour */
        aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color);
    take_color(color, is_gltf, part->color);
    part->has_material = is_given || has_texture || mesh->mColors[0];
}

static bool take_mesh(const struct aiScene *scene, const struct aiMesh *mesh, const char *path, Model *model,
                      Error *error) {
    if (!(mesh->mPrimitiveTypes & aiPrimitiveType_TRIANGLE))
        return true;
    if (model->indices.count / 3 + (size_t)mesh->mNumFaces > MOST_TRIANGLES ||
        model->vertices.count + (size_t)mesh->mNumVertices > 3 * (size_t)MOST_TRIANGLES)
        return error_input(error, "it has more than %d triangles", MOST_TRIANGLES);
    ModelPart part = {.first = model->indices.count};
    uint32_t first_vertex = (uint32_t)model->vertices.count;
    bool is_gltf = is_gltf_file(path);
    for (unsigned i = 0; i < mesh->mNumVertices; i++)
        *ARRAY_PUSH(model->vertices) = take_vertex(mesh, i, is_gltf);
    for (unsigned face = 0; face < mesh->mNumFaces; face++)
        for (unsigned corner = 0; corner < 3 && mesh->mFaces[face].mNumIndices == 3; corner++)
            *ARRAY_PUSH(model->indices) = first_vertex + mesh->mFaces[face].mIndices[corner];
    part.count = model->indices.count - part.first;
    take_material(scene, mesh, path, model, &part);
    *ARRAY_PUSH(model->parts) = part;
    return true;
}

static DVec3 position_of(const ModelVertex *vertex) {
    return dvec(vertex->position[0], vertex->position[1], vertex->position[2]);
}

/* Many STL files write 0, 0, 0 for "work it out yourself". A triangle with such a corner gets its own flat normal. */
static void mend_normals(Model *model) {
    for (int first = 0; first < model->indices.count; first += 3) {
        uint32_t *corners = &model->indices.items[first];
        const ModelVertex *vertices = model->vertices.items;
        DVec3 a = position_of(&vertices[corners[0]]), b = position_of(&vertices[corners[1]]),
              c = position_of(&vertices[corners[2]]);
        DVec3 flat = unit_or(dvec_cross(dvec_sub(b, a), dvec_sub(c, a)), dvec(0, 1, 0));
        for (int i = 0; i < 3; i++) {
            ModelVertex vertex = model->vertices.items[corners[i]];
            if (vertex.normal[0] != 0 || vertex.normal[1] != 0 || vertex.normal[2] != 0)
                continue;
            dvec_to_floats(flat, vertex.normal);
            dvec_to_floats(unit_or(dvec_sub(b, a), dvec(1, 0, 0)), vertex.tangent);
            corners[i] = (uint32_t)model->vertices.count;
            *ARRAY_PUSH(model->vertices) = vertex;
        }
    }
}

/* The middle of its box goes to the origin, and its farthest vertex to 1 from there. */
static bool fit_unit_sphere(Model *model, Error *error) {
    DVec3 low = dvec(INFINITY, INFINITY, INFINITY), high = dvec_scale(low, -1);
    ModelVertex *first = model->vertices.items, *end = first + model->vertices.count;
    for (const ModelVertex *vertex = first; vertex < end; vertex++) {
        DVec3 point = position_of(vertex);
        if (!isfinite(dvec_length(point)))
            return error_input(error, "one of its vertices is not a finite number");
        low = dvec(fmin(low.x, point.x), fmin(low.y, point.y), fmin(low.z, point.z));
        high = dvec(fmax(high.x, point.x), fmax(high.y, point.y), fmax(high.z, point.z));
    }
    DVec3 centre = dvec_scale(dvec_add(low, high), 0.5);
    double radius = 0;
    for (const ModelVertex *vertex = first; vertex < end; vertex++)
        radius = fmax(radius, dvec_distance(position_of(vertex), centre));
    if (radius == 0)
        return error_input(error, "all of its vertices are at one point");
    for (ModelVertex *vertex = first; vertex < end; vertex++)
        dvec_to_floats(dvec_scale(dvec_sub(position_of(vertex), centre), 1 / radius), vertex->position);
    return true;
}

bool model_import(const char *path, Model *model, Error *error) {
    const unsigned steps = aiProcess_ValidateDataStructure | aiProcess_Triangulate | aiProcess_SortByPType |
                           aiProcess_PreTransformVertices | aiProcess_GenSmoothNormals | aiProcess_CalcTangentSpace |
                           aiProcess_JoinIdenticalVertices;
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    aiSetImportPropertyFloat(properties, AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, CREASE_DEGREES);
    struct aiFileIO files;
    model_files_describe(&files);
    const struct aiScene *scene = aiImportFileExWithProperties(path, steps, &files, properties);
    aiReleasePropertyStore(properties);
    if (!scene)
        return error_input(error, "%.500s", aiGetErrorString());
    bool ok = true;
    for (unsigned i = 0; ok && i < scene->mNumMeshes; i++)
        ok = take_mesh(scene, scene->mMeshes[i], path, model, error);
    aiReleaseImport(scene);
    if (ok && model->indices.count == 0)
        return error_input(error, "it has no triangles");
    if (ok)
        mend_normals(model);
    return ok && fit_unit_sphere(model, error);
}

#else

bool model_import(const char *path, Model *model, Error *error) {
    (void)path, (void)model;
    return error_system(error, "this Vantage was built without Assimp; build it with -Dmodels=enabled");
}

#endif
