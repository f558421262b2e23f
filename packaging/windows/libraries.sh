# Sourced by scripts/windows: builds each library for Windows into $prefix, to be linked statically.
# A recipe is a function that is named after a Debian source package, and runs in a copy of that source.
# shellcheck shell=bash disable=SC2154

# Each needs only those before it.
libraries=(musl glfw3 erfa libinih jansson utf8proc libdeflate libjpeg-turbo libzstd xz-utils lerc tiff bzip2 libzip draco
    assimp curl cmocka)

# with_cmake TARGET OPTION...: builds that target, in _build.
with_cmake() {
    local goal=$1
    shift
    PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig cmake -B _build -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER="$target-gcc-posix" \
        -DCMAKE_CXX_COMPILER="$target-g++-posix" -DCMAKE_RC_COMPILER="$target-windres" -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_C_FLAGS_RELEASE="-O2 -DNDEBUG" -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib \
        -DCMAKE_FIND_ROOT_PATH="$prefix;/usr/$target" -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY \
        -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY -DBUILD_SHARED_LIBS=OFF "$@"
    cmake --build _build --target "$goal"
}

# compile NAME "FLAGS" FILE...: for a library whose own build would do much more than is needed. Makes libNAME.a.
compile() {
    local name=$1 flags=$2
    shift 2
    # shellcheck disable=SC2016
    printf '%s\n' "$@" | xargs -P "$(nproc)" -I FILE sh -c '$0 -O2 -DNDEBUG -w $1 -c "$2" -o "$2.o"' \
        "$target-gcc-posix" "$flags" FILE
    rm -f "$prefix/lib/lib$name.a"
    "$target-ar" qcs "$prefix/lib/lib$name.a" "${@/%/.o}"
}

# describe NAME "LIBS" ["CFLAGS"]: writes what pkg-config tells Meson.
describe() {
    printf 'Name: %s\nDescription: %s, for Windows\nVersion: %s\nLibs: -L%s %s\nCflags: -I%s %s\n' "$1" "$1" \
        "$(dpkg-parsechangelog -S Version | sed -E 's/^[0-9]+://; s/[-+~].*//')" \
        "${prefix// /\\ }/lib" "$2" "${prefix// /\\ }/include" "${3:-}" >"$prefix/lib/pkgconfig/$1.pc"
}

# MinGW's sin, cos, exp and pow use the old x87 instructions, with which a search for events takes nearly twice
# as long. So the program takes those from musl. Its maths needs little of the rest: a word, and the byte order.
recipe_musl() {
    mkdir borrowed
    cp src/internal/libm.h arch/generic/fp_arch.h borrowed
    printf '#define %s\n' hidden '__LITTLE_ENDIAN 1234' '__BIG_ENDIAN 4321' '__BYTE_ORDER 1234' >borrowed/endian.h
    echo '#include <endian.h>' >borrowed/features.h
    cd src/math || return
    compile musl "-I../../borrowed -fno-builtin -fno-math-errno" {,__}{sin,cos,tan}.c sincos{,f}.c __{sin,cos}df.c \
        __rem_pio2{,f,_large}.c {asin,acos,atan,atan2,hypot,fmod,exp,exp2,expm1,log,log2,log1p,pow}.c {exp,log,log2,pow}_data.c \
        __math_{divzero,invalid,oflow,uflow,xflow}.c
}

recipe_glfw3() {
    with_cmake install -DGLFW_BUILD_EXAMPLES=OFF -DGLFW_BUILD_TESTS=OFF -DGLFW_BUILD_DOCS=OFF
    describe glfw3 "-lglfw3 -lgdi32"
}

recipe_erfa() {
    rm src/t_*.c src/erfaversion.c
    compile erfa "" src/*.c
    cp src/*.h "$prefix/include"
    describe erfa -lerfa
}

recipe_libinih() {
    compile inih "" ini.c
    cp ini.h "$prefix/include"
    describe inih -linih
}

recipe_jansson() {
    with_cmake install -DJANSSON_BUILD_DOCS=OFF -DJANSSON_EXAMPLES=OFF -DJANSSON_WITHOUT_TESTS=ON
    describe jansson -ljansson
}

recipe_utf8proc() {
    compile utf8proc -DUTF8PROC_STATIC utf8proc.c
    cp utf8proc.h "$prefix/include"
    describe libutf8proc -lutf8proc -DUTF8PROC_STATIC
}

recipe_libdeflate() {
    compile deflate -I. lib/*.c lib/x86/*.c
    cp libdeflate.h "$prefix/include"
    describe libdeflate -ldeflate
}

recipe_libjpeg-turbo() {
    with_cmake turbojpeg-static -DENABLE_SHARED=OFF -DREQUIRE_SIMD=ON
    cp _build/libturbojpeg.a "$prefix/lib" # it holds all of libjpeg too
    cp _build/jconfig.h jerror.h jmorecfg.h jpeglib.h turbojpeg.h "$prefix/include"
    describe libjpeg -lturbojpeg
    describe libturbojpeg -lturbojpeg
}

recipe_libzstd() {
    compile zstd -DZSTD_DISABLE_ASM lib/{common,compress,decompress}/*.c
    cp lib/zstd*.h "$prefix/include"
}

recipe_xz-utils() {
    with_cmake liblzma
    cp _build/lib*lzma.a "$prefix/lib/liblzma.a"
    cp -r src/liblzma/api/lzma{,.h} "$prefix/include"
}

recipe_lerc() {
    compile Lerc "-std=c++17 -DLERC_STATIC -Isrc/LercLib/include" src/LercLib/*.cpp src/LercLib/Lerc1Decode/*.cpp
    cp src/LercLib/include/*.h "$prefix/include"
}

# libtiff leaves out a codec whose library it does not find, so each that elevation files use is checked.
recipe_tiff() {
    local codec
    with_cmake install -Dtiff-tools=OFF -Dtiff-tests=OFF -Dtiff-contrib=OFF -Dtiff-docs=OFF -Dcxx=OFF -Dtiff-install=ON \
        -DCMAKE_C_FLAGS="-DLZMA_API_STATIC -DLERC_STATIC"
    for codec in LZW PACKBITS ZIP LIBDEFLATE JPEG ZSTD LZMA LERC; do
        cat _build/libtiff/tif{fconf,_config}.h | grep "^#define ${codec}_SUPPORT"
    done
    describe libtiff-4 "-ltiff -lLerc -lzstd -llzma -lturbojpeg -ldeflate -lz -lstdc++"
}

recipe_bzip2() {
    compile bz2 "" blocksort.c bzlib.c compress.c crctable.c decompress.c huffman.c randtable.c
    sed 's/^#ifdef _WIN32/#if 0/' bzlib.h >"$prefix/include/bzlib.h" # as it stands, it expects a DLL
}

recipe_libzip() {
    with_cmake install -DBUILD_TOOLS=OFF -DBUILD_REGRESS=OFF -DBUILD_EXAMPLES=OFF -DBUILD_DOC=OFF -DENABLE_LZMA=OFF \
        -DENABLE_ZSTD=OFF -DENABLE_WINDOWS_CRYPTO=OFF
    grep '^#define HAVE_LIBBZ2' _build/config.h
    describe libzip "-lzip -lbz2 -lz" -DZIP_STATIC
}

# join_sources SUFFIX FILE...: includes them all in a few files, so that their many headers are read only once for each.
join_sources() { printf '#include "%s"\n' "${@:2}" | split -n r/2 --additional-suffix="$1" - joined-; }

# Only the decoder is built, which Assimp needs for compressed glTF.
recipe_draco() {
    local files
    printf '#define DRACO_%s_SUPPORTED\n' {MESH,POINT_CLOUD}_COMPRESSION NORMAL_ENCODING {STANDARD,PREDICTIVE}_EDGEBREAKER \
        BACKWARDS_COMPATIBILITY ATTRIBUTE_{INDICES,VALUES}_DEDUPLICATION >src/draco/draco_features.h
    mapfile -t files < <(find src/draco/{attributes,compression,core,mesh,metadata,point_cloud} -name '*.cc' \
        ! -name '*test*' ! -name '*encod*' | sort)
    join_sources .cpp "${files[@]}"
    compile draco -Isrc joined-*.cpp
    (cd src && find draco -name '*.h' -exec cp --parents -t "$prefix/include" {} +)
}

# Only the readers of OBJ, STL, PLY and glTF are built. Debian's source lacks the unzipper, which none of those needs.
recipe_assimp() {
    sed -i -E '/contrib\/unzip|ZipArchiveIOSystem|find_package\(draco|DRACO_LIBRARIES/d' code/CMakeLists.txt
    mkdir -p borrowed
    cp -rL /usr/include/{stb,utf8,utf8.h} borrowed
    with_cmake install -DASSIMP_BUILD_ALL_IMPORTERS_BY_DEFAULT=OFF -DASSIMP_BUILD_{OBJ,STL,PLY,GLTF}_IMPORTER=ON -DASSIMP_NO_EXPORT=ON \
        -DASSIMP_BUILD_{TESTS,ASSIMP_TOOLS,ZLIB}=OFF -DASSIMP_WARNINGS_AS_ERRORS=OFF -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG" \
        -DCMAKE_CXX_FLAGS="-DASSIMP_ENABLE_DRACO -I'$PWD/borrowed' -I'$prefix/include'"
    describe assimp "-lassimp -ldraco -lz -lstdc++"
}

# This one is a DLL, which only `vantage fetch` loads. It has just HTTP and HTTPS, with Windows's own TLS and certificates.
# Its files can be joined since version 8, which is several times quicker.
recipe_curl() {
    local files=(lib/*.c lib/{vauth,vquic,vtls}/*.c)
    # Windows checks a certificate as it connects, but Wine does not. So curl is made to check it too, with the same roots.
    grep 'verifypeer && backend->use_manual_cred_validation' lib/vtls/schannel.c
    sed -i 's/verifypeer && backend->use_manual_cred_validation/verifypeer/' lib/vtls/schannel.c
    if [ -d lib/curlx ]; then
        join_sources .c "${files[@]}" lib/curlx/*.c
        files=(joined-*.c)
    fi
    compile curl "-Os -Iinclude -Ilib -DBUILDING_LIBCURL -DHTTP_ONLY -DUSE_SCHANNEL -DUSE_WINDOWS_SSPI -DUSE_IPV6 -DENABLE_IPV6 \
        $(printf -- '-DCURL_DISABLE_%s ' ALTSVC AWS COOKIES DOH HSTS NETRC WEBSOCKETS)" "${files[@]}"
    rm "$prefix/lib/libcurl.a"
    "$target-gcc-posix" -shared -static -s -o "$prefix/lib/libcurl-4.dll" "${files[@]/%/.o}" \
        -lws2_32 -liphlpapi -lcrypt32 -lsecur32 -lbcrypt
    cp -r include/curl "$prefix/include"
    describe libcurl ""
}

# Only the unit tests link this one.
recipe_cmocka() {
    with_cmake src/all -DWITH_EXAMPLES=OFF -DUNIT_TESTING=OFF -DWITH_STATIC_LIB=ON
    cp "$(find _build -name 'libcmocka*.a' ! -name '*.dll.a')" "$prefix/lib/libcmocka.a"
    cp include/cmocka.h "$prefix/include"
    describe cmocka -lcmocka -DCMOCKA_STATIC
}

# A library is built again if its source, its recipe, a helper or the compiler has changed.
stamp_of() {
    {
        head -n 1 "$sources/$1/debian/changelog"
        declare -f "recipe_$1" with_cmake compile describe
        "$target-gcc-posix" --version
        echo "$prefix"
    } | cksum
}

# build_library PACKAGE. The recipe runs as a job, since bash would ignore its failures inside a condition.
build_library() {
    local stamp=$prefix/$1.stamp scratch=$work/scratch
    [ "$(cat "$stamp" 2>/dev/null)" = "$(stamp_of "$1")" ] && return
    echo "Building $1 for Windows" >&2
    rm -rf "$scratch"
    cp -r "$sources/$1" "$scratch"
    (
        cd "$scratch" || exit
        "recipe_$1"
    ) >"$work/library.log" 2>&1 &
    wait $! || { tail -n 40 "$work/library.log" >&2; echo "$1 could not be built; see $work/library.log" >&2; return 1; }
    rm -rf "$scratch" "$work/program" # Meson remembers what it found
    stamp_of "$1" >"$stamp"
}

build_libraries() {
    local package
    mkdir -p "$prefix/include" "$prefix/lib/pkgconfig"
    for package in "${libraries[@]}"; do
        build_library "$package"
    done
    # Debian has these two for Windows. Where they stand, each has a DLL beside it, which Meson would prefer.
    cp -u "/usr/$target/lib/libz.a" "$("$target-g++-posix" -print-file-name=libstdc++.a)" "$prefix/lib"
    printf 'Name: zlib\nDescription: zlib\nVersion: %s\nLibs: -L%s -lz\n' \
        "$(sed -n 's/^#define ZLIB_VERSION "\(.*\)"/\1/p' "/usr/$target/include/zlib.h")" \
        "${prefix// /\\ }/lib" >"$prefix/lib/pkgconfig/zlib.pc"
    # cglm and stb are headers alone, so the machine's own serve.
    cp -ru /usr/include/cglm "$prefix/include"
    printf 'Name: cglm\nDescription: cglm\nVersion: %s\nCflags: -I%s\n' "$(pkg-config --modversion cglm)" \
        "${prefix// /\\ }/include" >"$prefix/lib/pkgconfig/cglm.pc"
}
