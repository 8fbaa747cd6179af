<?php

namespace Smarty\Extension;

/** Marks the place of the language's own tags among the extensions. The engine compiles them itself. */
class CoreExtension extends Base
{
}
