// Compiles only if scip_api.h agrees with SCIP's real headers.
#pragma once

#include <lpi/lpi.h>
#include <scip/scip.h>
#include <scip/scipdefplugins.h>

#include <type_traits>

namespace dscip::check {

// What the calling convention sees of a type: an enum is an integer of its size.
template <typename T, typename = void>
struct Abi {
  using Type = T;
};
template <typename T>
struct Abi<T, std::enable_if_t<std::is_enum_v<T>>> {
  using Type = std::make_signed_t<std::underlying_type_t<T>>;
};
template <typename T>
struct Abi<T*> {
  using Type = typename Abi<T>::Type*;
};
template <typename Result, typename... Parameters>
struct Abi<Result(Parameters...)> {
  using Type = typename Abi<Result>::Type(typename Abi<Parameters>::Type...);
};

template <typename Ours, typename Theirs>
constexpr bool kSame = std::is_same_v<typename Abi<Ours>::Type, typename Abi<Theirs>::Type> ||
                       (std::is_same_v<Ours, Unused> && std::is_pointer_v<Theirs>);

template <typename OurResult, typename... Ours, typename TheirResult, typename... Theirs>
constexpr bool SameFunction(OurResult (*)(Ours...), TheirResult (*)(Theirs...)) {
  return kSame<OurResult, TheirResult> && (kSame<Ours, Theirs> && ...);
}

static_assert(SCIP_VERSION_MAJOR == kScipMajorVersion);
static_assert(static_cast<int>(Retcode::kOkay) == SCIP_OKAY && static_cast<int>(Retcode::kError) == SCIP_ERROR &&
              static_cast<int>(Retcode::kNoMemory) == SCIP_NOMEMORY);

#define DSCIP_CHECK_CONSTANT(type, name, original, value) static_assert(name == (original), #original);
DSCIP_SCIP_CONSTANTS(DSCIP_CHECK_CONSTANT)

#define DSCIP_CHECK_FUNCTION(result, name, parameters) \
  static_assert(SameFunction(decltype(Api::name){}, decltype(&SCIP##name){}), "SCIP" #name);
DSCIP_SCIP_FUNCTIONS(DSCIP_CHECK_FUNCTION)

}  // namespace dscip::check
