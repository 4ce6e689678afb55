// Drives the inbox from many threads at once. scripts/check-sanitizers.sh runs it under ThreadSanitizer.
#include "search/inbox.h"

#include <atomic>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <limits>
#include <memory>
#include <string_view>
#include <thread>
#include <vector>

namespace dscip {
namespace {

constexpr int kRounds = 2000;
// Only a lost wake-up waits this long.
constexpr double kPatienceMs = 30000;

void Expect(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "FAILED: " << claim << '\n';
  std::abort();
}

// Runs `work` with each index on a thread of its own, all starting together.
void InThreads(int count, const std::function<void(int)>& work) {
  std::atomic<int> waiting{count};
  std::vector<std::thread> threads;
  threads.reserve(count);
  for (int index = 0; index < count; ++index) {
    threads.emplace_back([&, index] {
      for (--waiting; waiting > 0;) std::this_thread::yield();
      work(index);
    });
  }
  for (auto& thread : threads) thread.join();
}

void WaitForMail(Inbox& inbox) {
  const double start = Now();
  Expect(inbox.Wait(kPatienceMs) && Now() - start < kPatienceMs, "mail wakes a waiting worker");
}

// Each job has two publishers, whose values interleave, and one reader.
void RecordsImproveAndStayInTheirJob() {
  constexpr int kJobs = 2;
  constexpr int kWorkers = 3 * kJobs;
  std::vector<std::shared_ptr<Inbox>> inboxes;
  for (int worker = 0; worker < kWorkers; ++worker) inboxes.emplace_back(Inbox::Create())->Open(worker % kJobs);

  InThreads(kWorkers, [&](int worker) {
    Inbox& inbox = *inboxes[worker];
    const JobId job = worker % kJobs;
    const int role = worker / kJobs;
    const auto mark = static_cast<double>(job);
    if (role < 2) {
      for (int round = kRounds; round >= 0; --round) inbox.Publish(job, 2 * round + role, mark);
      return;
    }
    for (double best = std::numeric_limits<double>::infinity(); best > 0;) {
      WaitForMail(inbox);
      for (const Record& record : inbox.Take(job).records) {
        Expect(record.value < best, "each record is better than the one before");
        Expect(record.found_at == mark, "a record stays in its job");
        best = record.value;
      }
    }
  });
}

void NoRingIsLost() {
  const std::vector inboxes{Inbox::Create(), Inbox::Create()};
  for (const auto& inbox : inboxes) inbox->Open(1);
  InThreads(2, [&](int side) {
    for (int round = 0; round < kRounds; ++round) {
      if (side == 0) inboxes[1]->Ring();
      WaitForMail(*inboxes[side]);
      Expect(inboxes[side]->Take(1).rung, "a ring arrives as a ring");
      if (side == 1) inboxes[0]->Ring();
    }
  });
}

// The main thread opens the next job while the worker still takes mail for the last one.
void TheNextJobKeepsItsRecords() {
  const auto inbox = Inbox::Create();
  InThreads(2, [&](int side) {
    for (int round = kRounds; round > 0; --round) {
      if (side == 0) {
        if (round == kRounds) inbox->Open(2);
        inbox->Push(2, round, 0);
      } else {
        Expect(inbox->Take(1).records.empty(), "the last job gets no record of the next");
      }
    }
  });
  Expect(inbox->HasMail() && inbox->Take(2).records.size() == kRounds, "the next job gets all of its records");
}

void InboxesComeAndGoWhileOthersPublish() {
  InThreads(4, [](int) {
    for (int round = 0; round < kRounds; ++round) {
      const auto inbox = Inbox::Create();
      inbox->Open(1);
      inbox->Publish(1, -round, 0);
      Expect(Inbox::Find(inbox->id()) == inbox, "a live inbox is found");
      if (const auto neighbour = Inbox::Find(inbox->id() - 1)) neighbour->Ring();
    }
  });
  const int64_t released = Inbox::Create()->id();
  Expect(Inbox::Find(released) == nullptr, "a released inbox is not found");
}

// The action stands for a solver that is freed when its task ends: a late call would be a use after free.
void AnInterruptNeverOutlivesItsTask() {
  const auto inbox = Inbox::Create();
  std::atomic<bool> done{false};
  InThreads(3, [&](int role) {
    if (role > 0) {
      for (; !done; std::this_thread::yield()) inbox->Interrupt(1, role == 1 ? Inbox::kAnyTask : 0);
      return;
    }
    for (int round = 0; round < kRounds / 10; ++round) {
      const auto interrupted = std::make_unique<std::atomic<bool>>(false);
      const bool other_job = round % 2 == 1;
      const Inbox::Interruptible task(*inbox, other_job ? 2 : 1, round % 3, [&] { *interrupted = true; });
      do {
        std::this_thread::yield();
      } while (!other_job && !*interrupted);
      Expect(*interrupted != other_job, "an interrupt reaches its own job and no other");
    }
    done = true;
  });
}

// Shows that the sanitizer is at work.
void RaceOnPurpose() {
  volatile int unguarded = 0;
  InThreads(2, [&](int) {
    for (int round = 0; round < kRounds; ++round) unguarded = round;
  });
}

}  // namespace
}  // namespace dscip

int main(int argc, char** argv) {
  if (argc > 1 && std::string_view(argv[1]) == "--race") {
    dscip::RaceOnPurpose();
    return 0;
  }
  dscip::RecordsImproveAndStayInTheirJob();
  dscip::NoRingIsLost();
  dscip::TheNextJobKeepsItsRecords();
  dscip::InboxesComeAndGoWhileOthersPublish();
  dscip::AnInterruptNeverOutlivesItsTask();
  std::cout << "inbox: 5 passed, 0 failed\n";
}
