{-# LANGUAGE GADTs #-}
-- Each problem has one solution or none, so any solver must print the same.
import qualified Data.Parameterized.Context as Ctx
import Data.Parameterized.Nonce (newIONonceGenerator)
import Data.Parameterized.Some (Some (..))
import What4.Config (extendConfig)
import What4.Expr
import What4.Interface
import What4.Solver

data NoState t = NoState

main :: IO ()
main = do
  Some nonces <- newIONonceGenerator
  sym <- newExprBuilder FloatIEEERepr NoState nonces
  extendConfig z3Options (getConfiguration sym)
  x <- freshConstant sym (safeSymbol "x") BaseIntegerRepr
  y <- freshConstant sym (safeSymbol "y") BaseIntegerRepr
  r <- freshConstant sym (safeSymbol "r") BaseRealRepr
  cells <- freshConstant sym (safeSymbol "cells") (BaseArrayRepr (Ctx.singleton BaseIntegerRepr) BaseIntegerRepr)
  f <- freshTotalUninterpFn sym (safeSymbol "f") (Ctx.singleton BaseIntegerRepr) BaseIntegerRepr
  let solve facts shown = do
        asserted <- sequence facts
        runZ3InOverride sym defaultLogData asserted $ \result -> case result of
          Sat (model, _) -> putStrLn . ("sat " ++) =<< shown model
          Unsat _ -> putStrLn "unsat"
          Unknown -> putStrLn "unknown"
      equals term number = do { left <- term; intEq sym left =<< intLit sym number }
      call = applySymFn sym f . Ctx.singleton
      integers model = show <$> mapM (groundEval model) [x, y]
  solve [intAdd sym x y `equals` 1, intSub sym x y `equals` 7] integers
  multiple <- realMul sym r =<< realLit sym 4
  solve [realEq sym multiple =<< realLit sym 1] (\model -> show <$> groundEval model r)
  solve [intEq sym x y, call x `equals` 1, call y `equals` 2] integers
  stored <- arrayUpdate sym cells (Ctx.singleton x) y
  solve [pure x `equals` 2, (arrayLookup sym stored . Ctx.singleton =<< intLit sym 2) `equals` 9] integers
