// One search of CP-SAT, in a process of its own: a failed check aborts it, and its library brings a second SCIP.
// Usage: dscip_cp_sat LIBRARY. src/engines/cp-sat/process.ts is the other end.
//
// A frame is a letter, a length in four bytes, and that many bytes.
//   In:  'P' the parameters, 'M' the model, and then any number of 'p' to pause and 'r' to resume.
//   Out: 'S' a response with a solution, 'B' a bound as a double, and last 'E', the final response.
// The end of the input ends the process. Set-up tries the program with no library, and the library with no input.
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <thread>

#include "cp-sat/library.h"

namespace dscip::cpsat {
namespace {

// Without an LP, the bound can rise thousands of times a second.
constexpr std::chrono::milliseconds kBoundGap{10};

struct Frame {
  char kind = 0;
  std::string bytes;
};

std::optional<Frame> readFrame() {
  Frame frame;
  uint32_t size = 0;
  if (!std::cin.get(frame.kind).read(reinterpret_cast<char*>(&size), sizeof size)) return std::nullopt;
  frame.bytes.resize(size);
  if (!std::cin.read(frame.bytes.data(), size)) return std::nullopt;
  return frame;
}

void writeFrame(char kind, const std::string& bytes) {
  const auto size = static_cast<uint32_t>(bytes.size());
  std::cout.put(kind).write(reinterpret_cast<const char*>(&size), sizeof size) << bytes << std::flush;
}

// The solving thread pauses inside a signal handler. SIGSTOP would not do: whoever stops and continues the whole job,
// such as a shell or Slurm, would end the pause.
std::atomic<bool> paused{false};
std::array<int, 2> wakeUps{};

void waitWhilePaused(int) {
  const int saved = errno;
  char byte = 0;
  while (paused && (read(wakeUps[0], &byte, 1) > 0 || errno == EINTR)) continue;
  errno = saved;
}

void prepareSignals() {
  struct sigaction action {};
  action.sa_handler = waitWhilePaused;
  action.sa_flags = SA_RESTART;
  // Ctrl-C reaches every process of the terminal, and is for the parent to act on.
  if (pipe(wakeUps.data()) != 0 || sigaction(SIGUSR1, &action, nullptr) != 0 ||
      std::signal(SIGINT, SIG_IGN) == SIG_ERR) {
    throw std::runtime_error("cannot set up the signals");
  }
}

// It allocates nothing, since the paused thread may hold the allocator's lock.
void obey(pthread_t solving) {
  while (const auto frame = readFrame()) {
    paused = frame->kind == 'p';
    const bool told = paused ? pthread_kill(solving, SIGUSR1) == 0 : write(wakeUps[1], "r", 1) == 1;
    if (!told) std::_Exit(1);
  }
  std::_Exit(0);
}

void run(const char* path) {
  prepareSignals();
  // Reading must not flush what the other thread writes.
  std::cin.tie(nullptr);
  const Library library(path);
  const auto parameters = readFrame();
  const auto model = readFrame();
  if (!parameters || !model) return;
  std::thread(obey, pthread_self()).detach();

  std::chrono::steady_clock::time_point toldAt;
  const auto tellBound = [&](double bound) {
    const auto now = std::chrono::steady_clock::now();
    if (now - toldAt < kBoundGap) return;
    toldAt = now;
    writeFrame('B', {reinterpret_cast<const char*>(&bound), sizeof bound});
  };
  const auto tellSolution = [](const std::string& response) { writeFrame('S', response); };
  writeFrame('E', library.solve(model->bytes, parameters->bytes, {tellSolution, tellBound}));
}

}  // namespace
}  // namespace dscip::cpsat

int main(int count, char** arguments) {
  try {
    if (count > 1) dscip::cpsat::run(arguments[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    std::_Exit(1);
  }
  std::_Exit(0);
}
