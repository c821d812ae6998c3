-- Each problem has one solution or none, so any solver must print the same.
import Data.SBV
import Data.SBV.Control

main :: IO ()
main = do
  print =<< sat (\x y -> x + y .== (1 :: SInteger) .&& x - y .== 7)
  print =<< sat (\r -> 3 * r .== (1 :: SReal))
  print =<< prove (\x -> abs x .>= (x :: SInteger))
  print =<< prove (\x -> x ./= (5 :: SInteger))
  print =<< prove (\x -> 3 * sDiv x 3 + sMod x 3 .== (x :: SInteger))
  print =<< prove (\x y -> x .== y .=> f x .== f y)
  print =<< prove (do
    cells <- newArray "cells" Nothing :: Symbolic (SArray Integer Integer)
    [i, j] <- sIntegers ["i", "j"]
    pure (i ./= j .=> readArray (writeArray cells i 0) j .== readArray cells j))
  print =<< isTheorem (do
    x <- forall "x" :: Symbolic SInteger
    y <- exists "y"
    pure (y .> x))
  print . length . allSatResults =<< allSat (\x -> inRange x (1, 4 :: SInteger))
  print =<< runSMT (do
    setOption (ProduceUnsatCores True)
    x <- sInteger "x"
    namedConstraint "large" (f x .> 9)
    constrain (x .== 2 .&& f 2 .== 5 * x)
    query $ do
      before <- checkSat
      value <- getValue (f x)
      namedConstraint "small" (x .< 0)
      after <- checkSat
      core <- getUnsatCore
      pure (before, value, after, core))
  where
    f = uninterpret "f" :: SInteger -> SInteger
