#pragma once

/// The whole library. It never prints or exits, and reports failure by throwing sujet::Error.
/// No call changes the result of another, but for name_options() and the labels that blank nodes get.

#include <sujet/baseline.hpp>
#include <sujet/check.hpp>
#include <sujet/contexts.hpp>
#include <sujet/convert.hpp>
#include <sujet/document.hpp>
#include <sujet/error.hpp>
#include <sujet/fix.hpp>
#include <sujet/format.hpp>
#include <sujet/input.hpp>
#include <sujet/model.hpp>
#include <sujet/option_names.hpp>
#include <sujet/output.hpp>
#include <sujet/record_result.hpp>
#include <sujet/report.hpp>
#include <sujet/statement.hpp>
#include <sujet/subject.hpp>
#include <sujet/terms.hpp>
#include <sujet/version.hpp>
#include <sujet/vocabulary.hpp>
