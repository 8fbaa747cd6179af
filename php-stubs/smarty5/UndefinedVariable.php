<?php

namespace Smarty;

/** Stands in for a variable that was not assigned. */
class UndefinedVariable extends Variable
{
}
