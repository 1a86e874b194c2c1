import type { Language } from './language.js';

export const jvm: Language = {
  signs: [
    { cause: 'timeout', type: /^AssertionFailedError$/, opening: /^execution timed out after/ },
    {
      cause: 'fixture',
      type: /^IllegalStateException$/,
      opening: /^(?:Failed to load )?ApplicationContext/,
    },
    { cause: 'compile', type: /^Error$/, opening: /^Unresolved compilation problem/ },
    // JUnit, Spock, ScalaTest, Awaitility, and Mockito.
    {
      cause: 'assertion',
      type: /^(?:ComparisonFailure|Multiple\w*(?:Error|Exception)|\w*NotSatisfiedError|\w+ComparisonFailure|TestFailedException|ConditionTimeoutException)$/,
    },
    {
      cause: 'assertion',
      type: /^(?:WantedButNotInvoked|NeverWantedButInvoked|ArgumentsAreDifferent|Too\w+Invocations\w*|NoInteractionsWanted|VerificationInOrderFailure)$/,
    },
    { cause: 'not-implemented', type: /^UnsupportedOperationException$/ },
    {
      cause: 'import',
      type: /^(?:ClassNotFoundException|NoClassDefFoundError|NoSuch(?:Method|Field)\w+|UnsatisfiedLinkError)$/,
    },
    {
      cause: 'undefined-step',
      type: /^(?:Undefined(?:Step|Throwable)|(?:Ambiguous|Duplicate)StepDefinition)/,
    },
    {
      cause: 'fixture',
      type: /^(?:ParameterResolution|PreconditionViolation|BeanCreation|NoSuchBeanDefinition|UnsatisfiedDependency|InvalidTestClass|ExceptionInInitializer)/,
    },
    { cause: 'timeout', type: /Time(?:out|dOut)(?:Exception|Error)$/ },
    {
      cause: 'environment',
      type: /^(?:IO|Connect|Socket|Bind|UnknownHost|FileNotFound|NoSuchFile|AccessDenied|ContainerLaunch)Exception$/,
    },
    {
      cause: 'crash',
      type: /^(?:(?:NullPointer|ClassCast|\w*IndexOutOfBounds|Arithmetic|NumberFormat|NoSuchElement|Illegal\w+|Uninitialized\w+)Exception|(?:StackOverflow|OutOfMemory)Error)$/,
    },
  ],
};
