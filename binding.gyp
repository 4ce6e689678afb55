# Keep the flags in step with CMakeLists.txt, which builds the same sources for the sanitizers and clang-tidy.
{
  'variables': {
    'with_cbc%': '<!(pkg-config --exists cbc 2>/dev/null && echo 1 || echo 0)',
    'with_highs%': '<!(test -e build/highs/libhighs.a && echo 1 || echo 0)',
  },
  'target_defaults': {
    'include_dirs': ['native', '<!(node -p "require(\'node-addon-api\').include_dir")'],
    'defines': ['NAPI_VERSION=8', 'NAPI_CPP_EXCEPTIONS', 'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'],
    'cflags': ['-Wall', '-Wextra', '-fvisibility=hidden'],
    'cflags!': ['-fno-exceptions'],
    'cflags_cc': ['-std=c++17', '-fvisibility-inlines-hidden'],
    'cflags_cc!': ['-fno-exceptions', '-fno-rtti', '-std=gnu++17', '-std=gnu++20'],
    'libraries': ['-ldl'],
    'configurations': {
      'Release': {'cflags': ['-O2'], 'cflags!': ['-O3']},
    },
  },
  'targets': [
    {
      'target_name': 'dscip',
      'sources': ['<!@(node scripts/native-sources.js dscip)'],
    },
    {
      'target_name': 'dscip_cp_sat',
      'type': 'executable',
      'sources': ['<!@(node scripts/native-sources.js dscip_cp_sat)'],
    },
  ],
  'conditions': [
    ['with_cbc==1', {
      'targets': [
        {
          'target_name': 'dscip_cbc',
          'sources': ['<!@(node scripts/native-sources.js dscip_cbc)'],
          # As system headers, so that warnings are about our code alone.
          'cflags': ['<!@(pkg-config --cflags cbc | sed "s/\\(^\\| \\)-I/\\1-isystem/g")'],
          'libraries': ['<!@(pkg-config --libs cbc)'],
        },
      ],
    }],
    ['with_highs==1', {
      'targets': [
        {
          'target_name': 'dscip_highs',
          'sources': ['<!@(node scripts/native-sources.js dscip_highs)'],
          # Both paths are from build/, where make runs.
          'cflags': ['-isystem', 'highs/include'],
          'libraries': ['highs/libhighs.a'],
          'ldflags': [
            '-Wl,--gc-sections,--exclude-libs=ALL',
            # See native/highs/clock.h.
            '-Wl,--wrap=_ZNSt6chrono3_V212steady_clock3nowEv',
            # See native/highs/addon.cc.
            '-Wl,-z,nodelete,--wrap=__cxa_atexit',
          ],
        },
      ],
    }],
  ],
}
