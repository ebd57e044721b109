#pragma once

#include "jsonld/context_store.hpp"

namespace sujet::jsonld {

/// Applies local contexts to active ones (4.1.2), for one document. It asks the store first, so each step is
/// taken once in a run. It throws Error at a place in the document.
class ContextProcessor {
 public:
  /// Both must outlive it.
  ContextProcessor(const Contexts::Store& store, std::string_view base) : store_{store}, base_{base} {}

  static const SharedContext& initial();

  /// For the value of `@context`.
  SharedContext embed(const SharedContext& active, const Json& local);

  enum class Scope { property, type, type_map };
  /// For a term's own context. `use` is where the term stands.
  SharedContext enter(const SharedContext& active, const ScopedContext& scoped, Scope scope,
                      const Position& use);

 private:
  struct Call {
    std::string url{};  ///< Of the context at hand; empty for the document.
    std::vector<std::string> remote{};
    bool overrides_protected = false;
    bool propagates = true;
    bool only_validates = false;
    std::size_t depth = 0;
  };

  SharedContext cached(std::string key, const SharedContext& active, const Json& local, const Call& call);
  void process(Context& result, const Json& local, Call call);
  void process_remote(Context& result, const Json& reference, const Call& call);
  void process_object(Context& result, const Json& object, const Call& call);
  void read_setting(Context& result, const Json& member, const Call& call);
  /// Sets `url` to the reference's own.
  std::shared_ptr<const Contexts::Store::Loaded> load(const Json& reference, std::string& url);
  void spend(std::size_t terms, const Position& position);

  const Contexts::Store& store_;
  std::string_view base_;
  bool has_used_base_ = false;  ///< The result then holds for this document alone.
  std::size_t work_ = 0;
  std::unordered_map<std::string, SharedContext> own_;  ///< Those that have.
};

}  // namespace sujet::jsonld
